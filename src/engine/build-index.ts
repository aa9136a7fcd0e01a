import { buildAlone } from './build/build-alone';
import { checkGrid, checkOptions } from './build/check-input';
import { Planner } from './build/planner';
import { Enumerators } from './enumerate/enumerators';
import { cellGridOf, type Grid } from './grid';
import { readIndex } from './index-layout';
import { PackedIndex } from './query/packed-index';
import type { BuildOptions, ColorSetIndex } from './types';

/** Builds on the calling thread. The index keeps the grid, which must not change afterwards. */
export function buildIndex(grid: Grid, options: BuildOptions = {}): ColorSetIndex {
  const cellGrid = cellGridOf(grid);
  checkOptions(options);
  checkGrid(cellGrid);
  const enumerators = new Enumerators(cellGrid);
  for (const planner = new Planner(enumerators, options); ; planner.lowerBound()) {
    const bytes = buildAlone(enumerators, planner.plan, options.onProgress);
    if (bytes === undefined) continue;
    options.onProgress?.(1);
    return loadIndex(grid, bytes);
  }
}

/** Opens what `toBytes` gave for this same grid, without copying it. */
export function loadIndex(grid: Grid, bytes: Uint8Array): ColorSetIndex {
  const layout = readIndex(bytes);
  const { width, height, colorCount } = layout.header;
  if (width !== grid.width || height !== grid.height || colorCount !== grid.labels.length) {
    throw new Error(
      `Expected the index of a ${grid.width}×${grid.height} grid of ${grid.labels.length} colours, ` +
        `got that of a ${width}×${height} grid of ${colorCount}.`,
    );
  }
  return new PackedIndex(grid, layout);
}
