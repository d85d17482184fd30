import type { Assembler } from "./assembler.js";
import { ByteWriter } from "./byte-writer.js";
import { OPCODES, VALUE_TYPES, type WasmType } from "./opcodes.js";

/** The most pages of 64 KiB that a memory can have. */
export const MAX_PAGES = 65536;

/** A named function's type. */
export interface FunctionHeader {
  readonly name: string;
  readonly params: readonly WasmType[];
  readonly results: readonly WasmType[];
}

/** A function that the module defines and exports. */
export interface FunctionDefinition extends FunctionHeader {
  readonly locals: readonly WasmType[];
  readonly body: Assembler;
}

/** A mutable global, with the instruction that gives its first value. */
export interface Global {
  readonly type: WasmType;
  readonly init: Assembler;
}

/** A module that imports its memory, and its functions, from "ein". */
export interface ModuleDefinition {
  readonly shared: boolean;
  readonly imports: readonly FunctionHeader[];
  readonly globals: readonly Global[];
  readonly functions: readonly FunctionDefinition[];
}

const SECTIONS = { type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 } as const;
const KINDS = { function: 0, memory: 2 } as const;
const END = OPCODES.get("end") ?? 0;

/** The binary form of a module. */
export function encodeModule(module: ModuleDefinition): Uint8Array<ArrayBuffer> {
  const { imports, functions } = module;
  const file = new ByteWriter();
  function section<T>(
    name: keyof typeof SECTIONS,
    items: readonly T[],
    write: (out: ByteWriter, item: T, position: number) => void,
  ): void {
    const out = new ByteWriter();
    out.unsigned(items.length);
    for (let position = 0; position < items.length; position++)
      write(out, items[position], position);
    file.byte(SECTIONS[name]);
    file.sized(out.bytes);
  }

  file.append([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  // Each function has a type of its own, with the same index.
  section("type", [...imports, ...functions], (out, { params, results }) => {
    out.byte(0x60);
    for (const types of [params, results]) out.sized(types.map((type) => VALUE_TYPES[type]));
  });
  section("import", [...imports, undefined], (out, header, position) => {
    out.name("ein");
    out.name(header?.name ?? "memory");
    out.byte(header ? KINDS.function : KINDS.memory);
    if (!header) out.append([module.shared ? 3 : 1, 0]);
    out.unsigned(header ? position : MAX_PAGES);
  });
  section("function", functions, (out, _, position) => out.unsigned(imports.length + position));
  section("global", module.globals, (out, { type, init }) => {
    out.pair(VALUE_TYPES[type], 1);
    out.append(init.code.bytes);
    out.byte(END);
  });
  section("export", functions, (out, { name }, position) => {
    out.name(name);
    out.byte(KINDS.function);
    out.unsigned(imports.length + position);
  });
  section("code", functions, (out, { locals, body }) => {
    const header = new ByteWriter();
    header.unsigned(locals.length);
    for (let local = 0; local < locals.length; local++) header.pair(1, VALUE_TYPES[locals[local]]);
    out.unsigned(header.length + body.code.length + 1);
    out.append(header.bytes);
    out.append(body.link(imports.length));
    out.byte(END);
  });
  return file.bytes.slice();
}

/** The text form of a module whose assemblers kept their lines. */
export function listModule({ shared, imports, globals, functions }: ModuleDefinition): string {
  const clause = (word: string, types: readonly WasmType[]): string =>
    types.length > 0 ? ` (${word} ${types.join(" ")})` : "";
  const typeOf = ({ params, results }: FunctionHeader): string =>
    clause("param", params) + clause("result", results);
  return [
    "(module",
    ...imports.map((item) => `  (import "ein" "${item.name}" (func $${item.name}${typeOf(item)}))`),
    `  (import "ein" "memory" (memory 0 ${MAX_PAGES}${shared ? " shared" : ""}))`,
    ...globals.map(
      ({ type, init }, index) =>
        `  (global (;${index};) (mut ${type}) (${init.lines?.[0].trim()}))`,
    ),
    ...functions.flatMap((item) => [
      `  (func $${item.name} (export "${item.name}")${typeOf(item)}`,
      `   ${clause("local", item.locals)}`,
      ...(item.body.lines ?? []),
      "  )",
    ]),
    ")",
  ].join("\n");
}
