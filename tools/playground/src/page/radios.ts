import { html } from "./dom.js";

/** Fills `parent` with a radio button for each label. Gives a function that checks one by value. */
export function radios(
  parent: HTMLElement,
  labels: Readonly<Record<string, string>>,
  onChoose: (value: string) => void,
): (value: string) => void {
  const inputs = Object.entries(labels).map(([value, label]) => {
    const input = html("input", { type: "radio", name: parent.id, value });
    input.addEventListener("change", () => onChoose(value));
    parent.append(html("label", {}, input, label));
    return input;
  });
  return (value) => {
    for (const input of inputs) input.checked = input.value === value;
  };
}
