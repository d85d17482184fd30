import { transform } from "@ein/syntax/transform";
import { TraceMap } from "@jridgewell/trace-mapping";
import { parseSync } from "@oxc-parser/binding-wasm32-wasip1";
import { transform as toScript } from "sucrase";
import { SCRIPT_FILE, SOURCE_FILE } from "./locations.js";

/** JavaScript that imports through `require`, and the maps that lead back to its source. */
interface Compiled {
  readonly script: string;
  readonly maps: readonly TraceMap[];
}

/** The engine would find these errors too, but would not say where they are. */
function checkSyntax(source: string): void {
  const options = { sourceType: "module", showSemanticErrors: true } as const;
  const [error] = parseSync(SOURCE_FILE, source, options).errors;
  if (!error) return;
  // Of two labels, such as an opening bracket and where it should close, the later is the fault.
  const lines = source.slice(0, Math.max(0, ...error.labels.map(({ start }) => start))).split("\n");
  const column = lines[lines.length - 1].length + 1;
  throw new SyntaxError(`${error.message}\n  at ${SOURCE_FILE}:${lines.length}:${column}`);
}

/** Rewrites the code that is marked "use ein", and removes types and module syntax. */
export function compile(source: string): Compiled {
  checkSyntax(source);
  const marked = transform(source, SOURCE_FILE);
  const { code, sourceMap } = toScript(marked?.code ?? source, {
    transforms: ["typescript", "imports"],
    disableESTransforms: true,
    filePath: SOURCE_FILE,
    sourceMapOptions: { compiledFilename: SCRIPT_FILE },
  });
  const maps = marked ? [sourceMap, marked.map] : [sourceMap];
  return { script: code, maps: maps.map((map) => new TraceMap(JSON.stringify(map))) };
}
