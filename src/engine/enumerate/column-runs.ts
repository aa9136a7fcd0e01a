import type { CellGrid } from '../grid';

/** Where each column changes colour, at one bit a cell, so that a walk along a column can skip its runs. */
export class ColumnRuns {
  private readonly wordsPerColumn: number;
  private readonly starts: Int32Array;

  constructor({ width, height, cells }: CellGrid) {
    const words = (height >> 5) + 1;
    const starts = new Int32Array(width * words);
    for (let y = 0; y <= height; y++) {
      const word = y >> 5;
      const bit = 1 << (y & 31);
      // Both ends count as starts, which stops every walk.
      if (y === 0 || y === height) {
        for (let x = 0; x < width; x++) starts[x * words + word] |= bit;
        continue;
      }
      for (let x = 0, at = y * width; x < width; x++, at++) {
        if (cells[at] !== cells[at - width]) starts[x * words + word] |= bit;
      }
    }
    this.wordsPerColumn = words;
    this.starts = starts;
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
