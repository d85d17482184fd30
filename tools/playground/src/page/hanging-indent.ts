import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** How many columns further in a line continues than it starts. */
const HANG = 4;
/** A deeper indent would leave a narrow window no room. */
const MOST_COLUMNS = 16;

function indentsOf({ doc }: EditorState): DecorationSet {
  const marks = Array.from({ length: doc.lines }, (_, at) => {
    const { from, text } = doc.line(at + 1);
    const style = `--hang: ${Math.min(text.search(/[^ ]|$/) + HANG, MOST_COLUMNS)}ch`;
    return Decoration.line({ attributes: { style } }).range(from);
  });
  return Decoration.set(marks);
}

/** Wraps long lines, and indents their later rows so that the nesting still shows. */
export const hangingIndent: Extension = [
  EditorView.lineWrapping,
  EditorView.decorations.compute(["doc"], indentsOf),
];
