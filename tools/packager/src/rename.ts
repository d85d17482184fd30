import ts from "typescript";
import { MemberNames } from "./member-names.js";

/**
 * The text of each of a program's own files, with short names for the members of its classes. A class
 * keeps its names if an `index.ts` exports it. Names are padded, so source maps fit the original.
 */
export function shortenedSources(program: ts.Program): Map<string, string> {
  const checker = program.getTypeChecker();
  const files = program.getSourceFiles().filter((file) => !file.isDeclarationFile);
  const names = new MemberNames(checker, new Set(files.flatMap((file) => exported(file, checker))));
  return new Map(files.map((file) => [file.fileName, rename(file, checker, names)]));
}

function exported(file: ts.SourceFile, checker: ts.TypeChecker): ts.Node[] {
  const module = file.fileName.endsWith("/index.ts") && checker.getSymbolAtLocation(file);
  return (module ? checker.getExportsOfModule(module) : [])
    .map((found) => (found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found))
    .flatMap(({ declarations = [] }) => declarations);
}

function rename(file: ts.SourceFile, checker: ts.TypeChecker, names: MemberNames): string {
  let text = "";
  let copied = 0;
  const visit = (node: ts.Node): void => {
    const replacement = ts.isIdentifier(node) && replacementOf(node, checker, names);
    if (replacement) {
      text += file.text.slice(copied, node.getStart()) + replacement.padEnd(node.getWidth());
      copied = node.end;
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return text + file.text.slice(copied);
}

/** Where one word is both a key and a variable, only one of the two changes. */
function replacementOf(
  node: ts.Identifier,
  checker: ts.TypeChecker,
  names: MemberNames,
): string | undefined {
  const { parent, text } = node;
  if (ts.isShorthandPropertyAssignment(parent)) {
    const short = names.of(checker.getShorthandAssignmentValueSymbol(parent));
    return short && `${text}:${short}`;
  }
  const isField = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
  if (isField && parent.name === node && !parent.propertyName) {
    const short = names.of(checker.getTypeAtLocation(parent.parent).getProperty(text));
    return short && `${short}:${text}`;
  }
  return names.of(checker.getSymbolAtLocation(node));
}
