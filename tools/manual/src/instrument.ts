import ts from "typescript";
import { type Claim, claimOf } from "./claims.js";

/**
 * Turns the comments of a block's top-level statements into calls of the module `checks`.
 *
 *   f(x); // [1, 2]   →   shown.value(f(x), [1, 2], 0); // [1, 2]
 */
export function instrument(code: string, checks: string): string {
  const { statements } = ts.createSourceFile("block.ts", code, ts.ScriptTarget.Latest, true);
  let result = `${code}import * as shown from ${JSON.stringify(checks)};\n`;
  for (const statement of statements.toReversed()) {
    const subject = subjectOf(statement);
    const claim = subject && claimAfter(code.slice(statement.end));
    if (!claim) continue;
    const call = checkOf(claim, subject.getText());
    result = result.slice(0, subject.getStart()) + call + result.slice(subject.end);
  }
  return result;
}

/** The expression that a comment after this statement is about. */
function subjectOf(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.at(-1)?.initializer;
  }
  if (!ts.isExpressionStatement(statement)) return undefined;
  const { expression } = statement;
  const isLog =
    ts.isCallExpression(expression) && expression.expression.getText() === "console.log";
  return isLog ? expression.arguments.at(-1) : expression;
}

function claimAfter(rest: string): Claim | undefined {
  const beside = /^ *\/\/ (.*)/.exec(rest);
  if (beside) return claimOf(beside[1].trim());
  // Comments that code follows are about that code.
  const below = /^\n((?:\/\/.*\n)+)(?:\n|$)/.exec(rest);
  if (!below) return undefined;
  const text = below[1].replace(/^\/\/ ?/gm, "").trimEnd();
  return claimOf(text) ?? { kind: "text", text };
}

function checkOf(claim: Claim, subject: string): string {
  switch (claim.kind) {
    case "value":
      return `shown.value(${subject}, ${claim.source}, ${claim.tolerance})`;
    case "error":
      return `shown.error(() => (${subject}), ${JSON.stringify(claim.start)})`;
    case "text":
      return `shown.text(${subject}, ${JSON.stringify(claim.text)})`;
  }
}
