import { OverBudget } from '../enumerate/enumerator';
import type { Enumerators } from '../enumerate/enumerators';
import { allocateIndex } from '../index-layout';
import { Collector } from './collector';
import { sortIntoPart } from './part';
import { headerOf, type Plan } from './plan';

/** Sorting takes the rest. */
export const ENUMERATION_SHARE = 0.85;

/** The index's bytes, built on this thread, or undefined if it outgrew the plan's memory. */
export function buildAlone(
  enumerators: Enumerators,
  plan: Plan,
  onProgress?: (fraction: number) => void,
): Uint8Array | undefined {
  const { grid } = enumerators;
  if (plan.maxSetSize === 0) return allocateIndex(headerOf(grid, plan, 0, 0)).bytes;
  const { height } = enumerators.frameFor(plan.algorithm);
  const rowsPerReport = Math.ceil(height / 100);
  return unlessOverBudget(() => {
    const collector = new Collector(enumerators, plan);
    for (let row = 0; row < height; row++) {
      if (row % rowsPerReport === 0) onProgress?.((ENUMERATION_SHARE * row) / height);
      collector.collectRow(row);
    }
    return sortIntoPart(grid, plan, collector.flush()).bytes;
  });
}

export function unlessOverBudget<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
}
