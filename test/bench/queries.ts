import { buildIndex, decode } from '../../src/index';
import { seededRandom } from '../random';
import { imageOf, imagesIn, makeGrid, mask, noise, pngOfGrid, screenshotPng, tileArt } from './inputs';
import { atLeast, atMost, duration, heading, repeated, timeInTurns } from './measure';

const REPEATS = 20_000;

export async function colorsIn() {
  heading('Colours of a 1000×1000 rectangle against a 32×32 one with the same colours');
  const random = seededRandom(6);
  for (const inside of [4, 16, 100]) {
    // Other colours frame the rectangles, so that no query ends early by having found every colour.
    const isFrame = (x, y) => Math.min(x, y) < 5 || Math.max(x, y) >= 1035;
    const grid = makeGrid(1040, 1040, inside + 8, (x, y) => (isFrame(x, y) ? inside + random(8) : random(inside)));
    const index = buildIndex(grid, { maxSetSize: 0 });
    const ask = (side) =>
      repeated(REPEATS, (i) => index.colorsIn({ x: 5 + (i % 29), y: 5 + (i % 31), width: side, height: side }));
    const [small, large] = await timeInTurns(ask(32), ask(1000));
    atMost(4, large / small, `${inside} colours: ${duration(large / REPEATS)} against ${duration(small / REPEATS)}`);
  }
}

/** Some sets of the index, evenly spread, that pass a test on their number of locations. */
function someSets(index, grid, wanted, isSuitable = () => true) {
  const { fingerprints, fingerprintCount } = index;
  const suitable = Array.from({ length: fingerprintCount }, (_, set) => set).filter((set) =>
    isSuitable(fingerprints.countOf(set)),
  );
  const step = Math.ceil(suitable.length / wanted);
  return suitable
    .filter((_, i) => i % step === 0)
    .map((set) => fingerprints.colorsOf(set).map((color) => grid.labels[color]));
}

export async function query(folders) {
  heading('An indexed query on 1024×1024 against 128×128, for 3 colours and 20 regions');
  for (const colorCount of [8, 80]) {
    const random = seededRandom(7);
    // Twenty marks of three colours, in noise of the others.
    const isMark = (x, y) => x >= 10 && x < 13 && y < 80 && y % 4 === 0;
    const [small, large] = await timeInTurns(
      ...[128, 1024].map((side) => {
        const grid = makeGrid(side, side, colorCount, (x, y) => (isMark(x, y) ? x - 10 : 3 + random(colorCount - 3)));
        const index = buildIndex(grid, { maxSetSize: 3 });
        if (index.find(['0', '1', '2']).length !== 20) throw new Error('expected 20 regions');
        return repeated(REPEATS, () => index.find(['0', '1', '2']));
      }),
    );
    atMost(
      2,
      large / small,
      `${colorCount} colours: ${duration(large / REPEATS)} against ${duration(small / REPEATS)}`,
    );
  }

  heading('An indexed exact query against the scan, 1024×768, up to 100 results');
  const inputs = [18, 90].map((colors) => ({ name: `mask of ${colors} colours`, grid: mask(1024, 768, colors) }));
  for await (const image of imagesIn(folders)) if (image.grid.cells.length === 1024 * 768) inputs.push(image);
  for (const { name, grid } of inputs) {
    const [index, scanner] = [buildIndex(grid), buildIndex(grid, { maxSetSize: 0 })];
    const sets = someSets(index, grid, 25, (count) => count <= 100);
    const [indexed, scanned] = await timeInTurns(
      repeated(400 * sets.length, (i) => index.find(sets[i % sets.length])),
      repeated(sets.length, (i) => scanner.find(sets[i])),
    );
    const detail = `${name}: ${duration(indexed / 400 / sets.length)} against ${duration(scanned / sets.length)}`;
    atLeast(1000, scanned / (indexed / 400), detail);
  }
}

export async function scan(folders) {
  heading('The scan against decoding the same PNG, over exact and within queries of both shapes');
  const images = async function* () {
    yield imageOf('mask 1024×768', pngOfGrid(mask(1024, 768, 18)));
    yield imageOf('tile art 448×448', pngOfGrid(tileArt(448, 448, 12)));
    yield imageOf('noise 1024×768, 4 colours', pngOfGrid(noise(1024, 768, 4)));
    yield imageOf('screenshot 1280×800', screenshotPng());
    yield* imagesIn(folders);
  };
  for await (const { name, bytes, grid } of images()) {
    const sets = someSets(buildIndex(grid, { maxSetSize: 4 }), grid, 6);
    const queries = ['rectangle', 'square'].flatMap((shape) => {
      const scanner = buildIndex(grid, { shape, maxSetSize: 0 });
      return ['exact', 'within'].flatMap((mode) => sets.map((set) => () => scanner.match(set, { mode })));
    });
    const [decodeMs, allMs] = await timeInTurns(
      () => decode(bytes, name),
      repeated(queries.length, (i) => queries[i]()),
    );
    const scanMs = allMs / queries.length;
    atMost(1, scanMs / decodeMs, `${name}: ${duration(scanMs)} against ${duration(decodeMs)}`);
  }
}
