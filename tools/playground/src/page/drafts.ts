/** Keeps the user's edits in the browser, one draft for each example and syntax. */
import { type Choice, keyOf, originalOf } from "./examples.js";

const slotOf = (choice: Choice): string => `ein-playground:${keyOf(choice)}`;

/** The edited text, or else the original. */
export function loadDraft(choice: Choice): string {
  try {
    return localStorage.getItem(slotOf(choice)) ?? originalOf(choice);
  } catch {
    return originalOf(choice);
  }
}

/** Gives false if the browser refuses. An unedited example is not stored, so that it can be updated. */
export function saveDraft(choice: Choice, text: string): boolean {
  try {
    if (text === originalOf(choice)) localStorage.removeItem(slotOf(choice));
    else localStorage.setItem(slotOf(choice), text);
    return true;
  } catch {
    return false;
  }
}
