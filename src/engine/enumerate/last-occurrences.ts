// The paper's structures for a strip of rows read from the left. Columns count from 1, and 0 means "not yet".

const NONE = -1;

/** SLL: the colours of one row in the order of their last occurrences, as a doubly linked list. */
export class LastColors {
  readonly columnOf: Int32Array;
  readonly previous: Int32Array;
  private readonly next: Int32Array;
  last = NONE;

  constructor(colorCount: number) {
    this.columnOf = new Int32Array(colorCount);
    this.previous = new Int32Array(colorCount);
    this.next = new Int32Array(colorCount);
  }

  clear(): void {
    for (let color = this.last; color !== NONE; color = this.previous[color]) this.columnOf[color] = 0;
    this.last = NONE;
  }

  append(color: number, column: number): void {
    const { previous, next, last } = this;
    if (color !== last) {
      if (this.columnOf[color] !== 0) {
        previous[next[color]] = previous[color];
        if (previous[color] !== NONE) next[previous[color]] = next[color];
      }
      previous[color] = last;
      if (last !== NONE) next[last] = color;
      this.last = color;
    }
    this.columnOf[color] = column;
  }
}

/**
 * SLC: the columns that hold the last occurrence of some colour, each with the number of such colours, as a doubly
 * linked list. Column 0 stands for the colours not met and for the grid's edge, so it never leaves.
 */
export class LastColumns {
  /** LLP: an item of the list is known by its column, so this is each colour's pointer into it. */
  readonly columnOf: Int32Array;
  readonly colorCountAt: Int32Array;
  readonly previous: Int32Array;
  private readonly next: Int32Array;
  last = 0;
  private readonly met: Int32Array;
  private metCount = 0;

  constructor(
    private readonly colorCount: number,
    width: number,
  ) {
    this.columnOf = new Int32Array(colorCount);
    this.met = new Int32Array(colorCount);
    this.colorCountAt = new Int32Array(width + 1);
    this.previous = new Int32Array(width + 1);
    this.next = new Int32Array(width + 1);
    this.clear();
  }

  clear(): void {
    while (this.metCount > 0) this.columnOf[this.met[--this.metCount]] = 0;
    this.colorCountAt[0] = this.colorCount;
    this.previous[0] = NONE;
    this.last = 0;
  }

  appendColumn(column: number): void {
    this.previous[column] = this.last;
    this.next[this.last] = column;
    this.colorCountAt[column] = 0;
    this.last = column;
  }

  /** Moves a colour to the last column. Returns whether that took its old column out of the list. */
  moveToLast(color: number): boolean {
    const { previous, next } = this;
    const old = this.columnOf[color];
    this.columnOf[color] = this.last;
    this.colorCountAt[this.last]++;
    this.colorCountAt[old]--;
    if (old === 0) this.met[this.metCount++] = color;
    if (old === 0 || this.colorCountAt[old] > 0) return false;
    previous[next[old]] = previous[old];
    next[previous[old]] = next[old];
    return true;
  }
}
