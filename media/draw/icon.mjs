import { Canvas } from './canvas.mjs';

const SIDE = 256;
const CELL = 48;
const MARGIN = 32;
const CELLS = ['.,..', ',aba', '.cab', '..,.'];

/** A grid in which one region of three colours is lit and outlined. */
export function drawIcon() {
  const canvas = new Canvas(SIDE, SIDE);
  canvas.paint((x, y) => {
    const beyond = (value) => Math.max(0, Math.abs(value + 0.5 - SIDE / 2) - (SIDE / 2 - 44));
    const cover = Math.min(1, Math.max(0, 44.5 - Math.hypot(beyond(x), beyond(y))));
    return `#1f1b3a${Math.round(cover * 255)
      .toString(16)
      .padStart(2, '0')}`;
  });
  const colors = { a: '#ffc857', b: '#f2667a', c: '#3fc1c9', '.': '#3b3566', ',': '#51447f' };
  CELLS.forEach((row, y) =>
    [...row].forEach((cell, x) => canvas.box(MARGIN + x * CELL + 3, MARGIN + y * CELL + 3, 42, 42, colors[cell])),
  );
  const [left, top, width, height] = [MARGIN + CELL - 5, MARGIN + CELL - 5, 3 * CELL + 10, 2 * CELL + 10];
  for (const y of [top, top + height - 8]) canvas.box(left, y, width, 8, '#ffffff');
  for (const x of [left, left + width - 8]) canvas.box(x, top, 8, height, '#ffffff');
  return canvas;
}
