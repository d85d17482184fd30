/** The body of one function in a language with braces. */
export class Lines {
  /** What has been written, each line with its indentation. */
  protected readonly lines: string[] = [];
  private indentation = "  ";

  /** Writes one line. */
  line(text: string): void {
    this.lines.push(this.indentation + text);
  }

  /** Writes `header { … }`. */
  nest(header: string, fill: () => void): void {
    const outer = this.indentation;
    this.line(`${header} {`);
    this.indentation += "  ";
    fill();
    this.indentation = outer;
    this.line("}");
  }
}
