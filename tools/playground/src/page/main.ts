/** Connects the controls, the editor, the runner and the output pane. */
import { byId } from "./dom.js";
import { loadDraft, saveDraft } from "./drafts.js";
import { Editor } from "./editor.js";
import { type Choice, choiceOf, EXAMPLES, keyOf, originalOf, SYNTAXES } from "./examples.js";
import { watchFiles } from "./file-input.js";
import { readImage, sampleImage } from "./images.js";
import { radios } from "./radios.js";
import { OutputPane } from "./results/output-pane.js";
import { Runner } from "./runner.js";

let choice: Choice = choiceOf(location.hash.slice(1));
let image: ImageData = sampleImage();

const editor = new Editor(byId("editor"), (text) => {
  byId("no-storage").hidden = saveDraft(choice, text);
  updateControls();
});
const pane = new OutputPane((position) => editor.goTo(position));
const runner = new Runner((report) => {
  if (report.kind === "failure") editor.mark(report.failure);
  pane.show(report);
  updateControls();
});
const checkExample = radios(byId("examples"), EXAMPLES, (example) => open({ ...choice, example }));
const checkSyntax = radios(byId("syntaxes"), SYNTAXES, (syntax) => open({ ...choice, syntax }));

const isEdited = (): boolean => editor.text !== originalOf(choice);
const readsImage = (): boolean => /\bimage\(\)/.test(editor.text);

/** A button that was truly disabled would drop the keyboard's focus when it is pressed. */
function updateControls(): void {
  byId("stop").ariaDisabled = String(!runner.isRunning);
  byId("reset").ariaDisabled = String(!isEdited());
  byId("image-bar").hidden = !readsImage();
}

function run(): void {
  byId("no-image").hidden = true;
  editor.mark();
  pane.begin();
  runner.start({ source: editor.text, image });
  updateControls();
}

function hold(): void {
  runner.stop();
  pane.hold();
  updateControls();
}

function stop(): void {
  if (!runner.isRunning) return;
  runner.stop();
  pane.end("Stopped");
  updateControls();
}

function reset(): void {
  if (!isEdited()) return;
  editor.replace(originalOf(choice));
  run();
}

function open(next: Choice): void {
  choice = next;
  history.replaceState(null, "", `#${keyOf(choice)}`);
  checkExample(choice.example);
  checkSyntax(choice.syntax);
  editor.open(keyOf(choice), loadDraft(choice));
  // An edit that exhausts the page's memory would do so at every visit, before it could be mended.
  if (isEdited()) hold();
  else run();
}

async function useImage(file: File): Promise<void> {
  const pixels = await readImage(file).catch(() => undefined);
  if (!pixels) {
    byId("no-image").textContent = `${file.name} is not an image that this browser can read.`;
    byId("no-image").hidden = false;
    return;
  }
  image = pixels;
  byId("image-note").textContent = `${file.name}, at ${image.width} × ${image.height}`;
  pane.openResult();
  if (readsImage()) run();
  else open({ ...choice, example: "blur" });
}

function onKey(event: KeyboardEvent): void {
  const action = event.key === "Enter" ? run : event.key === "." ? stop : undefined;
  if (!action || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  // The editor would insert a line.
  event.stopPropagation();
  action();
}

byId("run").addEventListener("click", run);
byId("stop").addEventListener("click", stop);
byId("reset").addEventListener("click", reset);
byId("no-threads").hidden = crossOriginIsolated;
addEventListener("keydown", onKey, { capture: true });
addEventListener("hashchange", () => open(choiceOf(location.hash.slice(1))));
watchFiles(useImage);
open(choice);
