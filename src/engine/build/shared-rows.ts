import { OverBudget } from '../enumerate/enumerator';
import type { Enumerators } from '../enumerate/enumerators';
import { buildBytes } from '../naming/collection';
import { ENUMERATION_SHARE, unlessOverBudget } from './build-alone';
import { Collector } from './collector';
import { sortIntoPart, type Part } from './part';
import type { Plan } from './plan';

// The counters that the threads of one build share.
const NEXT_ROW = 0;
const ROWS_DONE = 1;
const LOCATIONS = 2;
const ABANDONED = 3;

/** A thread takes this share of its fair part of the rows that are left, so that all end together. */
const SHARE_TAKEN = 0.25;
const FEWEST_ROWS_TAKEN = 4;

export function createSharedCounters(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * Int32Array.BYTES_PER_ELEMENT));
}

/** One thread's part of a build: it takes bands of rows until none is left. Undefined if the build is too large. */
export function buildPart(
  enumerators: Enumerators,
  plan: Plan,
  counters: Int32Array,
  threads: number,
  onProgress?: (fraction: number) => void,
): Part | undefined {
  const { height } = enumerators.frameFor(plan.algorithm);
  const part = unlessOverBudget(() => {
    const collector = new Collector(enumerators, {
      ...plan,
      expectedFingerprints: plan.expectedFingerprints / threads,
    });
    let counted = 0;
    for (;;) {
      const rowsLeft = height - Atomics.load(counters, NEXT_ROW);
      const rowCount = Math.max(FEWEST_ROWS_TAKEN, Math.floor((SHARE_TAKEN * rowsLeft) / threads));
      const start = Atomics.add(counters, NEXT_ROW, rowCount);
      if (start >= height) return sortIntoPart(enumerators.grid, plan, collector.flush());
      for (let row = start; row < Math.min(height, start + rowCount); row++) {
        collector.collectRow(row);
        const added = collector.collection.locationCount - counted;
        counted += added;
        const total = (Atomics.add(counters, LOCATIONS, added) >>> 0) + added;
        if (buildBytes(total, 0, plan.presenceOnly) > plan.maxBytes || Atomics.load(counters, ABANDONED)) {
          throw new OverBudget();
        }
        const rowsDone = Atomics.add(counters, ROWS_DONE, 1);
        if (row % Math.ceil(height / 100) === 0) onProgress?.((ENUMERATION_SHARE * rowsDone) / height);
      }
    }
  });
  if (part === undefined) Atomics.store(counters, ABANDONED, 1);
  return part;
}
