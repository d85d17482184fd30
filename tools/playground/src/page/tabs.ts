import { byId, html } from "./dom.js";

/** Fills `list` with a tab for each panel, given as labels by id. Gives a function that opens one. */
export function tabs(
  list: HTMLElement,
  labels: Readonly<Record<string, string>>,
): (id: string) => void {
  const ids = Object.keys(labels);
  const open = (chosen: string): void => {
    for (const id of ids) {
      byId(id).hidden = id !== chosen;
      Object.assign(byId(`${id}-tab`), {
        ariaSelected: String(id === chosen),
        tabIndex: id === chosen ? 0 : -1,
      });
    }
  };
  ids.forEach((id, at) => {
    const attributes = { id: `${id}-tab`, type: "button", role: "tab", "aria-controls": id };
    const tab = html("button", attributes, labels[id]);
    const moves: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      Home: 0,
      End: -1,
    };
    tab.addEventListener("click", () => open(id));
    tab.addEventListener("keydown", (event) => {
      if (!(event.key in moves)) return;
      event.preventDefault();
      const next = ids[(moves[event.key] + ids.length) % ids.length];
      open(next);
      byId(`${next}-tab`).focus();
    });
    list.append(tab);
    Object.assign(byId(id), { role: "tabpanel", tabIndex: 0, ariaLabel: labels[id] });
  });
  open(ids[0]);
  return open;
}
