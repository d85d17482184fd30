/** Decisions read from a list of numbers. A shorter or smaller list gives a simpler program. */
export class Choices {
  position = 0;

  constructor(readonly tape) {}

  below(count) {
    return (this.tape[this.position++] ?? 0) % count;
  }

  oneOf(options) {
    return options[this.below(options.length)];
  }

  /** Runs one of `[weight, action]`. */
  weighted(options) {
    let ticket = this.below(options.reduce((total, [weight]) => total + weight, 0));
    for (const [weight, action] of options) {
      ticket -= weight;
      if (ticket < 0) return action();
    }
  }
}
