import { Canvas, inEllipse } from './canvas.mjs';

const NIGHT = '#2b2355';
const VIOLET = '#6a3d7c';
const ROSE = '#c8587e';
const CORAL = '#f58f6b';
const GOLD = '#ffcf7d';
const CREAM = '#fff4d6';
const SEA = '#27497a';
const WAVE = '#3f7fa3';
const ROCK = '#181532';
const RED = '#d9384a';

const HORIZON = 52;
const SUN = [38, 47, 11.5];
const TOWER_X = 97;
const KEY = { '#': ROCK, v: VIOLET, p: ROSE, c: CORAL, g: GOLD, w: CREAM, r: RED, n: NIGHT };

/** Bands of dusk, each led in by thin lines of the next. */
function drawSky(canvas) {
  for (const [top, color] of [
    [15, VIOLET],
    [28, ROSE],
    [38, CORAL],
    [47, GOLD],
  ]) {
    canvas.box(0, top, canvas.width, HORIZON - top, color);
    canvas.box(0, top - 2, canvas.width, 1, color);
  }
  canvas.paint((x, y) => y < HORIZON && inEllipse(x, y, SUN) && CREAM);
  for (const [x, y] of [
    [6, 4],
    [27, 8],
    [35, 2],
    [52, 6],
    [66, 3],
    [79, 8],
    [112, 3],
    [122, 9],
  ])
    canvas.set(x, y, CREAM);
  canvas.stamp(14, 4, [' g ', 'gwg', ' g '], KEY);
}

function drawCloud(canvas, left, bottom, puffs, body, underside) {
  const inCloud = (x, y) =>
    puffs.some(([offset, width, height]) => inEllipse(x, y, [left + offset, bottom, width, height]));
  canvas.paint((x, y) => y <= bottom && inCloud(x, y) && (y === bottom ? underside : body));
}

function drawSea(canvas) {
  canvas.box(0, HORIZON, canvas.width, canvas.height, SEA);
  canvas.box(0, HORIZON, canvas.width, 2, WAVE);
  const waves = [
    [2, 56, 9],
    [58, 56, 12],
    [9, 60, 7],
    [66, 60, 6],
    [0, 65, 6],
    [53, 66, 9],
    [12, 70, 10],
    [58, 73, 8],
    [3, 76, 9],
    [46, 77, 7],
  ];
  for (const [x, y, length] of waves) canvas.box(x, y, length, 1, WAVE);
  const glints = [
    [52, 12, 0, GOLD],
    [54, 10, 1, CREAM],
    [56, 11, -1, GOLD],
    [58, 7, 2, GOLD],
    [60, 9, -1, CORAL],
    [63, 6, 1, CORAL],
    [66, 7, -1, CORAL],
    [69, 4, 1, ROSE],
    [73, 3, -1, ROSE],
  ];
  for (const [y, half, shift, color] of glints) canvas.box(SUN[0] + shift - half, y, 2 * half + 1, 1, color);
  canvas.stamp(
    56,
    43,
    [
      '     #     ',
      '     #w    ',
      '    n#ww   ',
      '    n#www  ',
      '   nn#www  ',
      '   nn#wwww ',
      '  nnn#wwww ',
      ' nnnn#wwwww',
      '     #     ',
      '###########',
      ' ######### ',
    ],
    { ...KEY, n: RED },
  );
}

function drawCliff(canvas) {
  const steps = [
    [69, 76],
    [72, 71],
    [75, 69],
    [77, 63],
    [80, 60],
    [82, 54],
    [84, 51],
    [87, 49],
    [120, 50],
    [124, 52],
  ];
  const topAt = (x) => steps.findLast(([left]) => left <= x)?.[1] ?? Infinity;
  canvas.paint((x, y) => y >= topAt(x) && (y === topAt(x) || y < topAt(x - 1) ? VIOLET : ROCK));
  for (const [x, y, length] of [
    [86, 56, 7],
    [83, 64, 6],
    [98, 60, 9],
    [90, 69, 8],
    [78, 73, 6],
    [111, 57, 6],
    [108, 68, 10],
    [97, 75, 7],
  ]) {
    canvas.box(x, y, length, 1, NIGHT);
    canvas.box(x, y + 1, length >> 1, 1, NIGHT);
  }
  for (const [x, y, length] of [
    [64, 77, 5],
    [68, 72, 4],
    [73, 66, 4],
  ])
    canvas.box(x, y, length, 1, CREAM);
}

function drawTower(canvas) {
  canvas.paint((x, y) => {
    const distance = TOWER_X - x;
    if (distance < 0 || Math.abs(y - 17) > distance / 8 + 0.9) return undefined;
    const isLit = distance < 19 || (distance < 31 ? (x + y) % 2 === 0 : distance < 41 && x % 2 === 1 && y % 2 === 1);
    return isLit && GOLD;
  });
  for (let y = 22; y < 49; y++) {
    const half = 3 + Math.floor((y - 20) / 9);
    const isRed = Math.floor((y - 22) / 5) % 2 === 1;
    canvas.box(TOWER_X - half, y, 2 * half + 1, 1, isRed ? RED : CREAM);
    canvas.box(TOWER_X + half - 1, y, 2, 1, isRed ? NIGHT : VIOLET);
  }
  canvas.stamp(
    TOWER_X - 5,
    10,
    [
      '     #     ',
      '     r     ',
      '    rrr    ',
      '   rrrrr   ',
      '  rrrrrrr  ',
      '  #######  ',
      '  #gwwwg#  ',
      '  #wwwww#  ',
      '  #gwwwg#  ',
      '# #ggggg# #',
      '###########',
      ' ######### ',
    ],
    KEY,
  );
  canvas.box(TOWER_X - 1, 33, 2, 3, ROCK);
  canvas.box(TOWER_X - 1, 44, 3, 5, ROCK);
  canvas.stamp(
    105,
    38,
    [
      '         ##   ',
      '   ########   ',
      '  ##########  ',
      ' ############ ',
      '##############',
      ' nnnnnnnnnnnn ',
      ' nnggnnnnggnn ',
      ' nnggnnnnggnn ',
      ' nnnnnnnnnnnn ',
      ' nnnnnnnnnnnn ',
      ' nnnnnnnnnnnn ',
    ],
    KEY,
  );
}

/** A lighthouse at dusk, in ten colours. */
export function drawLighthouse() {
  const canvas = new Canvas(128, 80, NIGHT);
  drawSky(canvas);
  drawCloud(
    canvas,
    4,
    23,
    [
      [6, 7, 2.5],
      [14, 6, 5.5],
      [22, 8, 3.5],
    ],
    ROSE,
    CORAL,
  );
  drawCloud(
    canvas,
    52,
    33,
    [
      [5, 7, 2.5],
      [13, 6, 4.5],
      [22, 9, 2.5],
    ],
    CORAL,
    GOLD,
  );
  drawCloud(
    canvas,
    16,
    42,
    [
      [6, 11, 1.5],
      [14, 7, 2.5],
    ],
    ROSE,
    ROSE,
  );
  canvas.paint(
    (x, y) => y < HORIZON && y >= HORIZON - Math.max(5 - Math.abs(x - 4) / 2.5, 3 - Math.abs(x - 15) / 2.5) && VIOLET,
  );
  for (const [x, y] of [
    [38, 22],
    [46, 19],
    [34, 31],
  ])
    canvas.stamp(x, y, ['## ##', '  #  '], KEY);
  drawSea(canvas);
  drawCliff(canvas);
  drawTower(canvas);
  return canvas;
}
