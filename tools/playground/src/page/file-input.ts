import { byId } from "./dom.js";

/** Calls `onFile` with a file that is chosen with the button, or dropped anywhere on the page. */
export function watchFiles(onFile: (file: File) => void): void {
  const input = byId("image-file") as HTMLInputElement;
  byId("choose-image").addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    if (input.files?.[0]) onFile(input.files[0]);
    input.value = "";
  });

  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // The editor would insert the file as text.
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    const [file] = event.dataTransfer.files;
    if (event.type === "drop" && file) onFile(file);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, onDrag, { capture: true });
  }
}
