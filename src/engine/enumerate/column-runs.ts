import type { CellGrid } from '../grid';

/** Where each column changes colour, at one bit a cell, so that a walk along a column can skip its runs. */
export class ColumnRuns {
  private readonly wordsPerColumn: number;
  private readonly starts: Int32Array;

  constructor(grid: CellGrid) {
    const { width, height } = grid;
    this.wordsPerColumn = (height >> 5) + 1;
    this.starts = new Int32Array(width * this.wordsPerColumn);
    const words = new Int32Array(width);
    for (let word = 0; word < this.wordsPerColumn; word++) {
      // Both ends count as starts, which stops every walk.
      words.fill((word === 0 ? 1 : 0) | (word === height >> 5 ? 1 << (height & 31) : 0));
      for (let y = Math.max(1, 32 * word); y < Math.min(height, 32 * word + 32); y++) markChanges(grid, y, words);
      for (let x = 0; x < width; x++) this.starts[x * this.wordsPerColumn + word] = words[x];
    }
  }

  /** The first row of the run after the one that holds `row`, or the grid's height. */
  nextStart(x: number, row: number): number {
    const base = x * this.wordsPerColumn;
    let word = (row + 1) >> 5;
    let bits = this.starts[base + word] & (-1 << ((row + 1) & 31));
    while (bits === 0) bits = this.starts[base + ++word];
    return (word << 5) + 31 - Math.clz32(bits & -bits);
  }

  /** The first row of the run that holds `row`. */
  startOf(x: number, row: number): number {
    const base = x * this.wordsPerColumn;
    let word = row >> 5;
    let bits = this.starts[base + word] & ~(-2 << (row & 31));
    while (bits === 0) bits = this.starts[base + --word];
    return (word << 5) + 31 - Math.clz32(bits);
  }
}

/** Has no branch, which noise would mispredict: the negative of a difference has the sign bit. */
function markChanges({ width, cells }: CellGrid, y: number, words: Int32Array): void {
  const bit = 1 << (y & 31);
  for (let x = 0, at = y * width; x < width; x++, at++) words[x] |= (-(cells[at] ^ cells[at - width]) >> 31) & bit;
}
