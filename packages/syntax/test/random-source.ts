/** Writes random functions of the form `(a, ints, x, n) => array((i) => { … }, a.length)`. */

export const EDGES = [
  0,
  -0,
  1,
  -1,
  2,
  3,
  -7,
  0.5,
  -2.5,
  255,
  65536,
  46341,
  2147483647,
  -2147483648,
  2147483648,
  4294967295,
  1e10,
  2 ** 53,
  1e300,
  NaN,
  Infinity,
  -Infinity,
];

export const show = (x) => (Object.is(x, -0) ? "-0" : String(x));

/** A seeded source of choices. */
export function chooser(seed) {
  let state = seed;
  const below = (n) => {
    state = (state + 0x9e3779b9) | 0;
    let x = Math.imul(state ^ (state >>> 16), 0x7feb352d);
    x = Math.imul(x ^ (x >>> 15), 0x846ca68b);
    return ((x ^ (x >>> 16)) >>> 0) % n;
  };
  return { below, pick: (items) => items[below(items.length)] };
}

/** With `isPortable`, it leaves out what compiled backends may round or sign differently. */
export function randomSource(seed, isPortable) {
  const { below, pick } = chooser(seed);
  const one = (...makers) => pick(makers)();
  const operators = ["+", "-", "*", "+", "-", "*", "/", "%", "%", "&", "|", "^", "<<", ">>", ">>>"];
  const unary = ["abs", "floor", "ceil", "round", "trunc", "sign", "sqrt", "fround", "clz32"];
  const binary = ["imul"];
  if (!isPortable) {
    operators.push("**");
    unary.push("exp", "sin");
    binary.push("min", "max", "min", "max", "atan2");
  }
  let names = 0;

  const literal = () => `(${show(below(3) ? below(7) - 2 : pick(EDGES))})`;
  const leaf = (scope) =>
    one(
      literal,
      () => pick(scope.read),
      () => pick(scope.read),
      () => pick(["a[i]", "ints[i]", "a.length", "i"]),
    );

  function number(scope, depth = 3) {
    if (depth === 0) return leaf(scope);
    const inner = () => number(scope, below(depth));
    const operation = () => `(${inner()} ${pick(operators)} ${inner()})`;
    return one(
      operation,
      operation,
      operation,
      operation,
      () => `(${pick(["-", "+", "~"])}${inner()})`,
      () => `Math.${pick(unary)}(${inner()})`,
      () => `Math.${pick(binary)}(${inner()}, ${inner()})`,
      () => `Math.${pick(["floor", "trunc"])}(${inner()} / ${inner()})`,
      () => `(${truth(scope, depth - 1)} ? ${inner()} : ${inner()})`,
      () => `(${inner()} ${pick(["&&", "||"])} ${inner()})`,
      () => `(${inner()} + (${truth(scope, depth - 1)}))`,
      () => `${pick(["a", "ints"])}[${inner()} ${pick(["+", "-", "*"])} i]`,
      () =>
        scope.write.length && !below(3)
          ? `(${pick(scope.write)}${pick(["++", "--"])})`
          : leaf(scope),
    );
  }

  function truth(scope, depth = 2) {
    const operand = () => number(scope, below(depth + 1));
    const comparison = () =>
      `(${operand()} ${pick(["<", "<=", ">", ">=", "===", "!==", "==", "!="])} ${operand()})`;
    if (depth === 0) return comparison();
    const inner = () => truth(scope, depth - 1);
    return one(
      comparison,
      comparison,
      () => `(!${operand()})`,
      () => `(!${inner()})`,
      () => `(${inner()} ${pick(["&&", "||", "==="])} ${inner()})`,
    );
  }

  function loop(scope, depth) {
    const k = `k${names++}`;
    const label = `loop${names++}`;
    const inside = { ...scope, read: [...scope.read, k, k], labels: [...scope.labels, label] };
    const body = block(inside, depth - 1);
    const end = pick(["n", "i", "a.length", "3", "7", "i / 2", "n - i", "ints[i] & 3"]);
    return one(
      () =>
        `${label}: for (let ${k} = ${pick(["0", "0", "1", "i", "-i", "0.5", "-n"])}; ${k} ${pick(["<", "<="])} (${end}); ${pick([`${k}++`, `${k} += 2`])}) ${body}`,
      () =>
        `${label}: for (let ${k} = ${end}; ${k} ${pick([">", ">="])} ${pick(["0", "-1.5", "i - 3"])}; ${pick([`${k}--`, `${k} -= 3`])}) ${body}`,
      () => `${label}: for (const ${k} of ${pick(["a", "ints", "[1, x, i]"])}) ${body}`,
      () =>
        `{ let ${k} = 0; ${label}: while (${k} < (${end}) && ${truth(scope, 1)}) { ${k}++; ${body} } }`,
      () => `{ let ${k} = 0; ${label}: while (${k}++ < (${end})) ${body} }`,
      () => `{ let ${k} = 0; ${label}: do ${body} while (++${k} < (${end})); }`,
    );
  }

  function statement(scope, depth) {
    const assignment = () =>
      `${pick(scope.write)} ${pick(["=", "=", "+=", "-=", "*=", "^=", "%=", "||="])} ${number(scope)};`;
    const jump = () =>
      scope.labels.length && below(4)
        ? `${pick(["break", "continue"])} ${pick(["", ...scope.labels])};`
        : `return ${number(scope, 2)};`;
    const test = () => (below(4) ? truth(scope) : number(scope, 2));
    if (depth === 0) return one(assignment, assignment, () => `if (${test()}) ${jump()}`);
    const inner = () => block(scope, depth - 1);
    return one(
      assignment,
      () => `[u, v] = [${number(scope, 1)}, u];`,
      () => `if (${test()}) ${inner()}`,
      () => `if (${test()}) ${inner()} else ${inner()}`,
      () => `if (${test()}) { ${assignment()} ${jump()} }`,
      () =>
        `switch (${number(scope, 1)}) { case 0: ${assignment()} ${pick(["default", "case -1"])}: ${inner()} break; case 2: ${inner()} }`,
      () => loop(scope, depth),
      () => loop(scope, depth),
    );
  }

  function block(scope, depth) {
    return `{\n${Array.from({ length: 1 + below(2) }, () => statement(scope, depth)).join("\n")}\n}`;
  }

  const outer = { read: ["i", "x", "n"], write: [], labels: [] };
  const scope = { ...outer, read: [...outer.read, "u", "v"], write: ["u", "v"] };
  const body =
    seed % 2
      ? `return [${Array.from({ length: 4 }, () => number(outer, 4)).join(",\n")}];`
      : `let u = ${number(outer, 1)}, v = ${literal()};\n${block(scope, 2)}\n${block(scope, 2)}\nreturn ${pick(["u", "v", "u - v"])};`;
  return `(a, ints, x, n) => array((i) => {\n${body}\n}, a.length)`;
}
