// Right-click inside a matrix and choose Inspect Matrix.
// @ts-nocheck: the sample stands alone, without the types of Node.
import assert from 'node:assert/strict';
import { test } from 'node:test';

test('water fills the moat and stops at its banks', () => {
  const castle = [
    [3, 3, 3, 3, 3, 3, 3, 3, 3, 3],
    [3, 0, 0, 0, 0, 0, 0, 0, 3, 3],
    [3, 0, 5, 5, 5, 5, 5, 0, 3, 3],
    [3, 0, 5, 4, 4, 2, 5, 0, 0, 3],
    [3, 0, 5, 4, 4, 4, 7, 7, 7, 7],
    [3, 0, 5, 5, 5, 5, 5, 0, 0, 3],
    [3, 0, 0, 0, 0, 0, 0, 0, 3, 3],
    [3, 3, 3, 3, 3, 3, 3, 3, 3, 3],
  ];
  assert.deepEqual(floodFill(castle, 1, 1, 1), [
    [3, 3, 3, 3, 3, 3, 3, 3, 3, 3],
    [3, 1, 1, 1, 1, 1, 1, 1, 3, 3],
    [3, 1, 5, 5, 5, 5, 5, 1, 3, 3],
    [3, 1, 5, 4, 4, 2, 5, 1, 1, 3],
    [3, 1, 5, 4, 4, 4, 7, 7, 7, 7],
    [3, 1, 5, 5, 5, 5, 5, 1, 1, 3],
    [3, 1, 1, 1, 1, 1, 1, 1, 3, 3],
    [3, 3, 3, 3, 3, 3, 3, 3, 3, 3],
  ]);
});

test('a closed room stays dry', () => {
  const rooms = [
    '#########',
    '#...#...#',
    '#...#.@.#',
    '#########',
  ];
  const flooded = floodFill(rooms.map((row) => [...row]), 1, 1, '~');
  assert.equal(flooded[2].join(''), '#~~~#.@.#');
});

function floodFill<Cell>(grid: Cell[][], startX: number, startY: number, value: Cell): Cell[][] {
  const filled = grid.map((row) => [...row]);
  const old = grid[startY][startX];
  const pending = old === value ? [] : [[startX, startY]];
  for (const [x, y] of pending) {
    if (filled[y]?.[x] !== old) continue;
    filled[y][x] = value;
    pending.push([x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]);
  }
  return filled;
}
