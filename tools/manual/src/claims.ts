import ts from "typescript";

/** What a comment says about the statement that it follows. */
export type Claim =
  /** `// [1, 2]`, or `// about 0.33`. `source` is the literal. */
  | { readonly kind: "value"; readonly source: string; readonly tolerance: number }
  /** `// ShapeError: index k has`, which is how the error starts. */
  | { readonly kind: "error"; readonly start: string }
  /** Comment lines directly below a statement, which spell out a string. */
  | { readonly kind: "text"; readonly text: string };

/** Reads a comment at the end of a line. Prose may follow a value, after a colon or a comma. */
export function claimOf(comment: string): Claim | undefined {
  if (/^\w+Error\b/.test(comment)) return { kind: "error", start: comment.replace(/ ?…$/, "") };
  const isRough = comment.startsWith("about ");
  const text = comment.replace(/^about /, "").replace(/\bTensor (?=\[)/g, "");
  const ends = [...text.matchAll(/[:,] |$/g)].map(({ index }) => index);
  const source = ends.map((end) => text.slice(0, end)).find(isLiteral);
  if (source === undefined) return undefined;
  return { kind: "value", source, tolerance: isRough ? toleranceOf(source) : 0 };
}

/** Half a unit in the finest place that any number of a literal shows. */
function toleranceOf(source: string): number {
  const places = [...source.matchAll(/\d+(?:\.(\d+))?(?:e([+-]?\d+))?/g)].map(
    ([, fraction = "", exponent = "0"]) => fraction.length - Number(exponent),
  );
  return 0.5 / 10 ** Math.max(0, ...places);
}

function isLiteral(text: string): boolean {
  const { diagnostics } = ts.transpileModule(`(${text})`, { reportDiagnostics: true });
  if (diagnostics?.length !== 0) return false;
  const [statement] = ts.createSourceFile("", `(${text})`, ts.ScriptTarget.Latest).statements;
  return ts.isExpressionStatement(statement) && isData(statement.expression);
}

function isData(node: ts.Node): boolean {
  if (ts.isParenthesizedExpression(node)) return isData(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return isData(node.operand);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isData);
  if (ts.isObjectLiteralExpression(node)) return node.properties.every(isData);
  if (ts.isPropertyAssignment(node)) return isData(node.initializer);
  if (ts.isIdentifier(node)) return node.text === "NaN" || node.text === "Infinity";
  const isBoolean =
    node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
  return isBoolean || ts.isLiteralExpression(node);
}
