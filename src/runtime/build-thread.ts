// The entry of a thread that helps with one build.
import { parentPort } from 'node:worker_threads';
import type { Plan } from '../engine/build/plan';
import { buildPart } from '../engine/build/shared-rows';
import { Enumerators } from '../engine/enumerate/enumerators';
import type { CellGrid } from '../engine/grid';

export interface PartRequest {
  /** Its cells are shared, not copied. */
  grid: CellGrid;
  plan: Plan;
  counters: Int32Array;
  threads: number;
}

parentPort?.on('message', ({ grid, plan, counters, threads }: PartRequest) => {
  const part = buildPart(new Enumerators(grid), plan, counters, threads);
  const arrays = part ? [part.bytes, part.colorsAt, part.colorPool] : [];
  parentPort?.postMessage(
    part,
    arrays.map((array) => array.buffer as ArrayBuffer),
  );
});
