import { Names } from "../syntax/names.js";

/** The data and messages of a module, which stand at its end so that the function reads well. */
export class Constants {
  private readonly names = new Names();
  private readonly named = new Map<string, string>();

  /** The name of a constant with this source. `hint` is any text. */
  nameOf(source: string, hint: string): string {
    const name =
      this.named.get(source) ?? `_${this.names.fresh(hint.slice(0, 30).toUpperCase(), "SIZE")}`;
    this.named.set(source, name);
    return name;
  }

  print(): string {
    return [...this.named].map(([source, name]) => `${name} = ${source}`).join("\n");
  }
}
