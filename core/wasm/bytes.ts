const DOUBLE = new Float64Array(1);
const DOUBLE_BYTES = new Uint8Array(DOUBLE.buffer);

/** Writes WebAssembly's binary encoding. */
export class Bytes {
  length = 0;
  private data = new Uint8Array(1024);

  byte(value: number): void {
    if (this.length === this.data.length) this.makeRoom(1);
    this.data[this.length++] = value;
  }

  bytes(values: ArrayLike<number>): void {
    this.makeRoom(values.length);
    for (let k = 0; k < values.length; k++) this.data[this.length++] = values[k];
  }

  unsigned(value: number): void {
    let rest = value >>> 0;
    for (; rest > 0x7f; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest);
  }

  signed(value: number): void {
    let rest = value | 0;
    for (; rest > 0x3f || rest < -0x40; rest >>= 7) this.byte((rest & 0x7f) | 0x80);
    this.byte(rest & 0x7f);
  }

  double(value: number): void {
    DOUBLE[0] = value;
    this.bytes(DOUBLE_BYTES);
  }

  /** Of ASCII letters and digits. */
  name(text: string): void {
    this.unsigned(text.length);
    this.bytes([...text].map((letter) => letter.charCodeAt(0)));
  }

  list<Item>(items: readonly Item[], write: (item: Item, index: number) => void): void {
    this.unsigned(items.length);
    items.forEach(write);
  }

  /** Leaves room for an unsigned number that is not known yet, and gives its place. */
  blank(): number {
    this.bytes([0x80, 0x80, 0x80, 0x80, 0]);
    return this.length - 5;
  }

  fillIn(at: number, value: number): void {
    for (let k = 0; k < 5; k++) this.data[at + k] |= (value >>> (7 * k)) & 0x7f;
  }

  /** What `write` writes, after its length. */
  sized(write: () => void): void {
    const at = this.blank();
    write();
    this.fillIn(at, this.length - at - 5);
  }

  written(): Uint8Array {
    return this.data.subarray(0, this.length);
  }

  private makeRoom(count: number): void {
    if (this.length + count <= this.data.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.data);
    this.data = larger;
  }
}
