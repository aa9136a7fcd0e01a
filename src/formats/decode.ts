import { allocateCells, checkGridSize } from '../engine/grid';
import { cellLabel, SPACE_LABEL } from '../engine/labels';
import { DecodeError, locate } from './decode-error';
import { readPng } from './image/png';
import type { DecodedGrid, DecodeOptions } from './types';

/** Reads every grid of a file. Bad input rejects with a `DecodeError` that names the file and the cause. */
export async function decode(bytes: Uint8Array, fileName: string, options: DecodeOptions = {}): Promise<DecodedGrid[]> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    if (file.toString('latin1', 1, 4) !== 'PNG') return [readPlainMatrix(new TextDecoder().decode(file))];
    return readPng(file, options).map(({ picture: { labelOf, ...picture }, notes }) => {
      const labels = Array.from(picture.rgba, (_, color) => labelOf(color));
      return { ...picture, labels, name: 'Image', format: 'png', notes };
    });
  } catch (error) {
    throw locate(error, fileName);
  }
}

function readPlainMatrix(text: string): DecodedGrid {
  const separated = /\w[,\s]\s*\w.*\n/.test(text.replace(/\r?\n/g, ';\n'));
  const rows = [...text.matchAll(/[^\r\n[\]]+/g)]
    .map((row) =>
      [...row[0].matchAll(separated ? /[^,\s]+/g : /./gu)].map((cell) => [cell[0], row.index + cell.index] as const),
    )
    .filter((row) => row.length > 0);
  if (rows.length === 0) throw new DecodeError('the file is empty');
  if (rows.some((row) => row.length !== rows[0].length)) throw new DecodeError('the rows differ in length');
  checkGridSize(rows[0].length, rows.length);
  const written = rows.flat();
  const values = written.map(([cell]) => (cell === ' ' ? SPACE_LABEL : cellLabel(cell)));
  const labels = [...new Set(values)].sort();
  const cells = allocateCells(values.length, labels.length);
  cells.set(values.map((value) => labels.indexOf(value)));
  const starts = Uint32Array.from(written, ([, start]) => start);
  const ends = Uint32Array.from(written, ([cell, start]) => start + cell.length);
  const size = { width: rows[0].length, height: rows.length };
  const notes = [separated ? 'Read as separated values.' : 'Read as a character map.'];
  return {
    ...size,
    cells,
    labels,
    places: { starts, ends },
    name: 'Grid 1',
    format: separated ? 'csv' : 'chars',
    notes,
  };
}
