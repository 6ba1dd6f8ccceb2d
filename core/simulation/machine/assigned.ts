/** A run of slots in an instance's block, such as an array or its previous values. */
export interface Row {
  offset: number;
  length: number;
}

/** The slots that are sure to hold a number at a point of the code, so that reading them needs no check. */
export class Assigned {
  /** An offset for one slot, and its complement for the whole row that begins there. */
  private readonly marks: Set<number>;
  private trail: number[] = [];

  constructor(from?: Assigned) {
    this.marks = new Set(from?.marks);
  }

  /** With no index: all of the row. */
  has(row: Row, index?: number): boolean {
    if (this.marks.has(~row.offset)) return true;
    if (index !== undefined) return this.marks.has(row.offset + index);
    for (let k = 0; k < row.length; k++) if (!this.marks.has(row.offset + k)) return false;
    return true;
  }

  add(row: Row, index?: number): void {
    if (row.length > 0) this.addMarks([index === undefined || row.length === 1 ? ~row.offset : row.offset + index]);
  }

  addMarks(marks: readonly number[]): void {
    for (const mark of marks) {
      if (!this.marks.has(mark)) this.trail.push(mark);
      this.marks.add(mark);
    }
  }

  /** Takes back the marks that `write` adds, and gives them. */
  tentatively(write: () => void): number[] {
    const outer = this.trail;
    const added: number[] = [];
    this.trail = added;
    try {
      write();
      return added;
    } finally {
      for (const mark of added) this.marks.delete(mark);
      this.trail = outer;
    }
  }
}
