/** Any function. */
export type Callback = (...args: unknown[]) => unknown;

/** How much of a function's source is searched for its parameters. */
const HEAD_LENGTH = 1000;

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*/u;

/** The source of each parameter of `f`, or `undefined` if it cannot be read. */
function parametersOf(f: Callback): string[] | undefined {
  // A wrapper lends the names of the function that it stands for through its own `toString`.
  const source = String(f).slice(0, HEAD_LENGTH);
  const head = source.replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, "");
  const bare = /^([^\s(=]+)\s*=>/.exec(head);
  if (bare) return [bare[1]];
  if (head.includes("[native code]")) return undefined;

  const parameters: string[] = [];
  let start = head.indexOf("(") + 1;
  for (let at = start, depth = 0; at < head.length; at++) {
    const character = head[at];
    if ("([{".includes(character)) depth++;
    if (")]}".includes(character)) depth--;
    if (depth < 0 || (depth === 0 && character === ",")) {
      parameters.push(head.slice(start, at).trim());
      start = at + 1;
    }
    if (depth < 0) return parameters.filter((parameter) => parameter !== "");
  }
  return undefined;
}

/**
 * The names that `f` gives its parameters, with gaps for those that have none. They only label
 * errors and printed programs, so a minifier does no harm.
 */
export function parameterNames(f: Callback): (string | undefined)[] {
  return (parametersOf(f) ?? []).map((parameter) => IDENTIFIER.exec(parameter)?.[0]);
}

/** Whether `f` may take more arguments than `f.length`, through defaults or a rest parameter. */
export function mayTakeMore(f: Callback): boolean {
  return parametersOf(f)?.length !== f.length;
}
