import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { build } from '../../../esbuild.config.mjs';
import { buildIndex } from '../../../src/engine/build-index';
import { Collector } from '../../../src/engine/build/collector';
import { mergeParts } from '../../../src/engine/build/merge-parts';
import { sortIntoPart } from '../../../src/engine/build/part';
import { Planner } from '../../../src/engine/build/planner';
import { Enumerators } from '../../../src/engine/enumerate/enumerators';
import { cellGridOf } from '../../../src/engine/grid';
import { buildIndexBytes } from '../../../src/runtime/threaded-build';
import { seededRandom } from '../../random';
import { boxGrid, gridOf, noiseGrid } from './grids';

const folder = mkdtempSync(join(tmpdir(), 'color-sets-threads-'));
const threadFile = join(folder, 'build-thread.js');
beforeAll(() => build(folder, ['build-thread']));
afterAll(() => rmSync(folder, { recursive: true }));

it.each([
  { method: 'witness' },
  { method: 'witness', maxSetSize: 3, presenceOnly: true },
  { method: 'sweep', maxSetSize: 5 },
  { shape: 'square' },
  { shape: 'square', maxSetSize: 4, naming: 'deterministic' },
])('rows shared out in any way give the same bytes with %j', (options) => {
  const random = seededRandom(9);
  const flatThenBusy = gridOf(50, 400, (x, y) => (y > 300 ? random(6) : y === 3 && x === 2 ? 6 : 0));
  for (const grid of [noiseGrid(1, 60, 260, 5), boxGrid(2, 250, 330, 70, 60), flatThenBusy]) {
    const enumerators = new Enumerators(cellGridOf(grid));
    const { plan } = new Planner(enumerators, options);
    const collectors = [0, 1, 2].map(() => new Collector(enumerators, plan));
    for (let row = 0, owner = 0; row < enumerators.frameFor(plan.algorithm).height; row++) {
      if (random(30) === 0) owner = random(3);
      collectors[owner].collectRow(row);
    }
    const parts = collectors.map((collector) => sortIntoPart(enumerators.grid, plan, collector.flush()));
    expect(Buffer.compare(mergeParts(enumerators.grid, plan, parts), buildIndex(grid, options).toBytes())).toBe(0);
  }
});

const large = noiseGrid(3, 360, 360, 80);

it('one, two and three threads give the same bytes', async () => {
  const options = { maxSetSize: 6 };
  const alone = buildIndex(large, options).toBytes();
  for (const threads of [1, 2, 3]) {
    expect(Buffer.compare(await buildIndexBytes(cellGridOf(large), options, threads, threadFile), alone)).toBe(0);
  }
});

it('a thread that cannot start fails a large build, and is not needed for a small one', async () => {
  const missing = join(folder, 'missing.js');
  await expect(buildIndexBytes(cellGridOf(large), { maxSetSize: 6 }, 2, missing)).rejects.toThrow('missing.js');
  await expect(buildIndexBytes(cellGridOf(noiseGrid(1, 20, 20, 4)), {}, 2, missing)).resolves.toBeInstanceOf(
    Uint8Array,
  );
});
