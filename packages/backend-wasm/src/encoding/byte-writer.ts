/** A growing list of bytes, with WebAssembly's forms of integers and text. */
export class ByteWriter {
  /** The engine makes a buffer of up to 64 bytes far faster than a larger one. */
  private buffer = new Uint8Array(64);
  private size = 0;

  get length(): number {
    return this.size;
  }

  /** A view of what has been written. */
  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.size);
  }

  byte(value: number): void {
    if (this.size === this.buffer.length) this.reserve(1);
    this.buffer[this.size++] = value;
  }

  /** An opcode of one byte, and then an unsigned integer. */
  pair(opcode: number, value: number): void {
    if (this.size + 2 > this.buffer.length) this.reserve(2);
    this.buffer[this.size++] = opcode;
    if (value < 0x80) this.buffer[this.size++] = value;
    else this.unsigned(value);
  }

  append(bytes: ArrayLike<number>): void {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.size);
    this.size += bytes.length;
  }

  /** Bytes after their count. */
  sized(bytes: ArrayLike<number>): void {
    this.unsigned(bytes.length);
    this.append(bytes);
  }

  /** A name in ASCII. */
  name(text: string): void {
    this.unsigned(text.length);
    for (let position = 0; position < text.length; position++) this.byte(text.charCodeAt(position));
  }

  /** LEB128. */
  unsigned(value: number): void {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.byte(rest | 0x80);
    this.byte(rest);
  }

  /** Signed LEB128. */
  signed(value: bigint): void {
    let rest = value;
    for (; rest < -0x40n || rest >= 0x40n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    this.byte(Number(rest & 0x7fn));
  }

  private reserve(extra: number): void {
    if (this.size + extra <= this.buffer.length) return;
    const larger = new Uint8Array(4 * (this.size + extra));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
