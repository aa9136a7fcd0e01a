import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { buildAlone, unlessOverBudget } from '../engine/build/build-alone';
import { checkCount, checkGrid, checkOptions } from '../engine/build/check-input';
import { mergeParts } from '../engine/build/merge-parts';
import type { Part } from '../engine/build/part';
import type { Plan } from '../engine/build/plan';
import { Planner, STEPS_PER_SECOND } from '../engine/build/planner';
import { buildPart, createSharedCounters } from '../engine/build/shared-rows';
import { Enumerators } from '../engine/enumerate/enumerators';
import type { CellGrid, Cells } from '../engine/grid';
import type { BuildOptions } from '../engine/types';
import type { PartRequest } from './build-thread';
import { ThreadPool } from './thread-pool';

/** Starting a thread and warming it up takes about this long, so each must have at least as much to do. */
const LEAST_SECONDS_A_THREAD = 0.15;
const MOST_THREADS_BY_DEFAULT = 8;

const pools = new Map<string, ThreadPool<PartRequest, Part | undefined>>();

/**
 * The bytes of an index, the same for any number of threads. 0 threads chooses from the number of cores.
 * The calling thread is one of them and is blocked, so call this in a worker. Ending that worker ends its helpers.
 */
export async function buildIndexBytes(
  grid: CellGrid,
  options: BuildOptions,
  threads: number,
  threadFile = join(__dirname, 'build-thread.js'),
): Promise<Uint8Array> {
  checkOptions(options);
  checkCount('threads', threads);
  checkGrid(grid);
  const enumerators = new Enumerators(grid);
  const planner = new Planner(enumerators, options);
  const allowed = threads || Math.min(MOST_THREADS_BY_DEFAULT, availableParallelism());
  const worthwhile = allowed > 1 ? planner.estimatedSteps() / STEPS_PER_SECOND / LEAST_SECONDS_A_THREAD : 1;
  const used = Math.min(allowed, Math.floor(worthwhile));
  for (; ; planner.lowerBound()) {
    const { plan } = planner;
    const bytes =
      used > 1 && plan.maxSetSize > 0
        ? await buildTogether(enumerators, plan, used, threadFile, options.onProgress)
        : buildAlone(enumerators, plan, options.onProgress);
    if (bytes === undefined) continue;
    options.onProgress?.(1);
    return bytes;
  }
}

async function buildTogether(
  enumerators: Enumerators,
  plan: Plan,
  threads: number,
  threadFile: string,
  onProgress: BuildOptions['onProgress'],
): Promise<Uint8Array | undefined> {
  const { grid } = enumerators;
  const pool = pools.get(threadFile) ?? new ThreadPool(threadFile);
  pools.set(threadFile, pool);
  try {
    const counters = createSharedCounters();
    const request: PartRequest = { grid: { ...grid, cells: shared(grid.cells) }, plan, counters, threads };
    const helped = Promise.all(Array.from({ length: threads - 1 }, () => pool.ask(request)));
    // If this thread's own part throws, the helpers are ended below and nobody waits for them.
    helped.catch(() => undefined);
    const parts = [buildPart(enumerators, plan, counters, threads, onProgress), ...(await helped)];
    if (!parts.every((part) => part !== undefined)) return undefined;
    return unlessOverBudget(() => mergeParts(grid, plan, parts));
  } catch (error) {
    await pool.endBusy();
    throw error;
  }
}

function shared(cells: Cells): Cells {
  if (cells.buffer instanceof SharedArrayBuffer) return cells;
  const SameType = [Uint8Array, Uint16Array, Uint32Array][cells.BYTES_PER_ELEMENT >> 1] as new (
    buffer: ArrayBufferLike,
  ) => Cells;
  const copy = new SameType(new SharedArrayBuffer(cells.byteLength));
  copy.set(cells);
  return copy;
}
