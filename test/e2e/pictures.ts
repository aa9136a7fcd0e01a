import { PNG } from 'pngjs';
import { seededRandom } from '../random';

/** A PNG from rows of `#rrggbb`. */
export function pngOf(rows: string[][]) {
  const png = new PNG({ width: rows[0].length, height: rows.length });
  png.data = Buffer.from(rows.flat().join('ff').replaceAll('#', '') + 'ff', 'hex');
  return PNG.sync.write(png);
}

export function hexColor(value: number) {
  return `#${value.toString(16).padStart(6, '0')}`;
}

export function noisePng(side: number, colorCount: number) {
  const random = seededRandom(1);
  return pngOf(
    Array.from({ length: side }, () => Array.from({ length: side }, () => hexColor(random(colorCount) * 251))),
  );
}
