import type { CellGrid } from '../grid';

/** About how long each takes, in nanoseconds. */
const COST_PER_CELL = 2;
const COST_PER_LOOKUP = 30;
const COST_OF_READING_COLORS = 1000;
const MOST_CELLS = 2 ** 24;

/** Whether a pass for each colour beats reading the colours of every region. */
export function isCountingQuicker({ cells }: CellGrid, colorCount: number, regionCount: number): boolean {
  const cost = colorCount * (cells.length * COST_PER_CELL + regionCount * COST_PER_LOOKUP);
  return cells.length <= MOST_CELLS && cost < regionCount * COST_OF_READING_COLORS;
}

/** How many of a few colours each region has, from a summed-area table of each colour in turn. */
export function countOverlaps(grid: CellGrid, colors: number[], regions: Uint16Array): Uint8Array {
  const overlaps = new Uint8Array(regions.length / 4);
  const stride = grid.width + 1;
  const sums = new Int32Array(stride * (grid.height + 1));
  for (const color of colors) {
    sumColor(grid, color, sums);
    for (let at = 0; at < regions.length; at += 4) {
      const topLeft = regions[at + 1] * stride + regions[at];
      const bottomLeft = topLeft + regions[at + 3] * stride;
      const width = regions[at + 2];
      if (sums[bottomLeft + width] - sums[bottomLeft] > sums[topLeft + width] - sums[topLeft]) overlaps[at >> 2]++;
    }
  }
  return overlaps;
}

function sumColor({ width, height, cells }: CellGrid, color: number, sums: Int32Array): void {
  for (let y = 0, cell = 0; y < height; y++) {
    for (let at = (y + 1) * (width + 1) + 1, end = at + width, inRow = 0; at < end; at++) {
      if (cells[cell++] === color) inRow++;
      sums[at] = sums[at - width - 1] + inRow;
    }
  }
}
