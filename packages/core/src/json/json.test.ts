import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { chain, everyKind, expectError, INT, param, results } from "../../test/programs.js";
import {
  build,
  EinError,
  EinTypeError,
  FormatError,
  programFromJSON,
  programToJSON,
  UnsupportedError,
} from "../index.js";

const saved = readFileSync(new URL("../../test/fixtures/program-v1.json", import.meta.url), "utf8");

function edited(edit) {
  const file = JSON.parse(saved);
  edit(file, (kind) => file.nodes.find((node) => node.kind === kind));
  return JSON.stringify(file);
}

test("a saved program of version 1 keeps its meaning", () => {
  // biome-ignore format: one result to a line
  expect(results(programFromJSON(saved), [[3, 5, 4], 2])).toEqual([
    [[0, 0], [0, 1]],
    1,
    [-0, -0, 4],
    128,
    12.5,
    [3, 8, 12],
    [33, 5, 4],
    [20, 5, 4],
    [0, 2, 1],
    [NaN, Infinity, -Infinity, -0, 5e-324],
    [[true], [false]],
    [-(2n ** 63n)],
    2n ** 63n - 1n,
    Math.fround(0.1),
  ]);
});

test("saving and loading give back the same program", () => {
  expect(programFromJSON(programToJSON(everyKind()))).toEqual(everyKind());
  expect(programToJSON(programFromJSON(saved))).toBe(saved.replaceAll("\r\n", "\n"));
  expect(results(programFromJSON(programToJSON(chain(100_000))), [1])).toEqual([100_001]);
});

test("names stay text", () => {
  const names = ['"', "*/", "a\nb", "__proto__", "\ud800", ""];
  const params = names.map((name) => param(name, "f64"));
  const loaded = programFromJSON(programToJSON(build.program(params, [])));
  expect(loaded.params.map(({ name }) => name)).toEqual(names);
});

test("a byte order mark and CRLF are accepted", () => {
  expect(programFromJSON(`\uFEFF${saved.replaceAll("\n", "\r\n")}`)).toEqual(everyKind());
});

test("a host call cannot be saved", () => {
  const host = { name: "roll", resultTypes: [INT], apply: () => [4] };
  const program = build.program([], build.outputs(build.call({ host, args: [], anchors: [] })));
  expectError(() => programToJSON(program), UnsupportedError, "host-call-in-json", '"roll"');
});

test("a newer file asks for an upgrade", () => {
  const text = edited((file) => Object.assign(file, { version: 2, nodes: "anything" }));
  expectError(() => programFromJSON(text), FormatError, "newer-program", "has version 2");
});

test("parsed JSON is not text", () => {
  expectError(() => programFromJSON({}), EinTypeError, "invalid-input", "takes a string");
});

const changed = (kind, fields) => edited((_, first) => Object.assign(first(kind), fields));

test.each([
  ["it is not JSON", saved.slice(0, 200)],
  ["the text is null, but must be an object", "null"],
  ['format is missing, but must be "ein-program"', "{}"],
  ["must be a kind of node", changed("get", { kind: "constructor" })],
  ["must be a scalar operation", changed("operation", { op: "__proto__" })],
  ["must be the position of an earlier expression", changed("get", { index: 9999 })],
  ["must be an exact i32", changed("constant", { value: 0.5 })],
  ["must be a list of 2000000000 elements", changed("literal", { shape: [2e9] })],
  ["past the limit", changed("literal", { shape: [2e9, 2e9] })],
  ["must be a whole number from 0 to 32", changed("variable", { rank: 1e9 })],
  ["the index must be (i32), not (f64[])", changed("get", { index: 0 })],
  ['"n" is never bound', edited((file) => file.params.pop())],
])("a damaged file: %s", (message, text) => {
  expectError(() => programFromJSON(text), FormatError, "damaged-program", message);
});

test("whichever value is damaged, a file is refused or runs with no internal fault", () => {
  const file = JSON.parse(saved);
  const faults = [];
  let refused = 0;
  const attempt = () => {
    let program: ReturnType<typeof programFromJSON> | undefined;
    try {
      program = programFromJSON(JSON.stringify(file));
      // A damaged `while` may be valid and endless, so it is left out.
      const roots = program.results.filter((result) => result.producer?.kind !== "while");
      results(build.program(program.params, roots), [[3, 5, 4], 2]);
    } catch (error) {
      refused++;
      if (!(error instanceof (program ? EinError : FormatError))) faults.push(error);
    }
  };
  const damage = (holder) => {
    for (const [key, original] of Object.entries(holder)) {
      for (const value of [undefined, null, -1, 0, 1, 5, "x", [], {}]) {
        holder[key] = value;
        attempt();
      }
      holder[key] = original;
      if (typeof original === "object" && original !== null) damage(original);
    }
  };
  damage(file);
  expect(faults).toEqual([]);
  expect(refused).toBeGreaterThan(1000);
});
