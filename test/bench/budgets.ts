import { execFileSync } from 'node:child_process';
import { DEFAULT_MEMORY_BUDGET_MB } from '../../src/engine/types';
import { buildIndex, decode, loadIndex } from '../../src/index';
import { cellGridOf } from '../../src/engine/grid';
import { buildIndexBytes } from '../../src/runtime/threaded-build';
import { imageOf, imagesIn, noise, photoPng, screenshotPng } from './inputs';
import { atLeast, atMost, duration, figure, heading, note, timeInTurns, timeOnce, verdict } from './measure';

const MB = 2 ** 20;

export function memory() {
  heading('Peak memory of a build, beyond the grid, against the budget');
  for (const [size, options, threads] of [
    [[2048, 2048, 4], {}, 1],
    [[2048, 2048, 4], {}, 2],
    [[512, 512, 32], {}, 1],
    [[512, 512, 32], {}, 2],
    [[512, 512, 5000], {}, 2],
    [[512, 512, 5000], { presenceOnly: true }, 2],
    [[512, 512, 32], { naming: 'deterministic' }, 2],
    [[1024, 1024, 16], { shape: 'square' }, 2],
    [[512, 512, 32], { memoryBudgetMB: 32 }, 1],
    [[512, 512, 32], { memoryBudgetMB: 32 }, 2],
  ]) {
    const job = JSON.stringify({ size, options, threads });
    const { peak, maxSetSize } = JSON.parse(
      execFileSync(process.execPath, [process.argv[1], 'one-build', job], { encoding: 'utf8' }),
    );
    const budget = options.memoryBudgetMB ?? DEFAULT_MEMORY_BUDGET_MB;
    const input = `noise ${size[0]}×${size[1]}, ${size[2]} colours, ${threads} threads, ${JSON.stringify(options)}`;
    atMost(3, peak / MB / budget, `${input}: ${figure(peak / MB)} MB at bound ${maxSetSize}`);
  }
}

/** In a process of its own, because the system keeps one peak for each. */
export async function oneBuild([job]) {
  const { size, options, threads } = JSON.parse(job);
  const grid = noise(...size);
  const before = process.memoryUsage.rss();
  const { maxSetSize } = loadIndex(grid, await buildIndexBytes(cellGridOf(grid), options, threads));
  console.log(JSON.stringify({ peak: process.resourceUsage().maxRSS * 1024 - before, maxSetSize }));
}

export async function manyColors(folders) {
  heading('Screenshots: the bound, and the build against decoding the file');
  const screenshots = [await imageOf('generated screenshot', screenshotPng())];
  for await (const image of imagesIn(folders)) {
    if (image.grid.labels.length > 256 && image.grid.cells.length > 500_000) screenshots.push(image);
  }
  for (const { name, bytes, grid } of screenshots) {
    atLeast(4, buildIndex(grid).maxSetSize, `${name}, ${figure(grid.labels.length)} colours`, ' colours a set');
    const [decodeMs, buildMs] = await timeInTurns(
      () => decode(bytes, name),
      () => buildIndex(grid),
    );
    atMost(100, buildMs / decodeMs, `${name}: ${duration(buildMs)} against ${duration(decodeMs)}`);
  }

  heading('A 4096×4096 photo-like image');
  const bytes = photoPng(4096);
  let grid, index, regions;
  const decodeMs = await timeOnce(async () => ([grid] = await decode(bytes, 'photo.png')));
  const buildMs = await timeOnce(() => (index = buildIndex(grid)));
  const patch = { x: 2000, y: 1000, width: 3, height: 2 };
  const colors = index.colorsIn(patch);
  const queryMs = await timeOnce(() => (regions = index.find(colors)));
  note(
    `${figure(grid.labels.length)} colours: decoded in ${duration(decodeMs)}, bound ${index.maxSetSize} in ${duration(buildMs)}`,
  );
  const covers = ({ x, y, width, height }) => x <= 2000 && y <= 1000 && x + width >= 2003 && y + height >= 1002;
  verdict(regions.some(covers), `the colours of a patch lead back to it, in ${duration(queryMs)}`);
  atMost(1, index.byteLength / MB / DEFAULT_MEMORY_BUDGET_MB, 'the index against the budget');
}
