import { javascript } from "@codemirror/lang-javascript";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { basicSetup } from "codemirror";
import type { Failure, Position } from "../protocol.js";
import { errorMarks, offsetOf, setFailure } from "./error-marks.js";
import { hangingIndent } from "./hanging-indent.js";
import { highlighting } from "./highlighting.js";

/** The code editor. It holds several texts, each with its own undo history. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  readonly #closed = new Map<string, EditorState>();
  #key?: string;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.#view = new EditorView({ parent });
    // Tab is left unbound, so that it leaves the editor.
    this.#extensions = [
      basicSetup,
      javascript({ typescript: true }),
      highlighting,
      errorMarks,
      hangingIndent,
      EditorView.contentAttributes.of({ "aria-label": "TypeScript source" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit(this.text)),
    ];
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Switches to the text named `key`, which starts as `doc`. */
  open(key: string, doc: string): void {
    if (this.#key) this.#closed.set(this.#key, this.#view.state);
    this.#key = key;
    const extensions = this.#extensions;
    this.#view.setState(this.#closed.get(key) ?? EditorState.create({ doc, extensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Replaces the whole text, as an edit that can be undone. */
  replace(insert: string): void {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** Shows an error at its line, or with no argument removes it. */
  mark(failure?: Failure): void {
    this.#view.dispatch({ effects: setFailure.of(failure) });
    if (!failure?.position) return;
    const at = offsetOf(this.#view.state.doc, failure.position);
    this.#view.dispatch({ effects: EditorView.scrollIntoView(at, { yMargin: 120 }) });
  }

  /** Puts the cursor at a position. */
  goTo(position: Position): void {
    const anchor = offsetOf(this.#view.state.doc, position);
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }
}
