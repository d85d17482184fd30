/** Shows an error in the editor: an underline at its place, and its message below the line. */
import {
  type EditorState,
  StateEffect,
  type StateEffectType,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Failure, Position } from "../protocol.js";
import { html } from "./dom.js";

class Message extends WidgetType {
  constructor(private readonly text: string) {
    super();
  }

  toDOM(): HTMLElement {
    return html("div", { class: "error-message" }, this.text);
  }
}

/** The offset of a position, kept inside a text that may have been edited since the run began. */
export function offsetOf(doc: Text, { line, column }: Position): number {
  const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  return Math.min(from + column - 1, to);
}

function marksOf(state: EditorState, failure: Failure | undefined): DecorationSet {
  if (!failure?.position) return Decoration.none;
  const at = offsetOf(state.doc, failure.position);
  const line = state.doc.lineAt(at);
  const end = Math.min(Math.max(state.wordAt(at)?.to ?? 0, at + 1), line.to);
  const marks = [
    Decoration.line({ class: "error-line" }).range(line.from),
    Decoration.widget({ widget: new Message(failure.message), block: true, side: 1 }).range(
      line.to,
    ),
  ];
  if (end > at) marks.push(Decoration.mark({ class: "error-place" }).range(at, end));
  return Decoration.set(marks, true);
}

/** Replaces the error that is shown. */
export const setFailure: StateEffectType<Failure | undefined> = StateEffect.define();

/** The marks of the error. They stay during edits, so the message can be read while it is mended. */
export const errorMarks: StateField<DecorationSet> = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, state }) {
    const effect = effects.findLast((each) => each.is(setFailure));
    return effect ? marksOf(state, effect.value) : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
