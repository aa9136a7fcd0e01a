import { Canvas } from './canvas.mjs';

const TILE = 8;

/** Each tile has a palette of four colours, darkest first, and eight rows of digits into it. */
const TILES = {
  g: ['#2f6b3f #4c9a47 #79c257 #c4e87a', '22222222 22222322 21222222 21212222 22112222 22222212 23222112 22222222'],
  f: ['#4c9a47 #79c257 #f2667a #fff4d6', '11111111 11311111 13231111 11311111 11011311 11113231 11111311 11111011'],
  t: ['#5a3a2e #2f6b3f #4c9a47 #79c257', '33311333 33122133 31232213 31222213 12222121 31111113 33300333 33200233'],
  w: ['#27497a #3273a8 #4fa3cf #c9f0f5', '11111111 12211111 21121111 11111111 11111331 11112112 11111111 10011111'],
  s: ['#3273a8 #c9f0f5 #f3d698 #79c257', '33333333 33233332 22222222 22222222 12221122 01110011 00000000 00000000'],
  p: ['#a9794c #c99c62 #e3bd80 #f3d698', '22222222 23322212 22222222 22212222 22222332 21022222 22222222 22232212'],
  b: ['#3b3566 #6b6a8f #9493b3 #c6c4d9', '22222222 23322222 21122222 22222332 22222112 22332222 22112222 22222222'],
  r: ['#6e2639 #a8334a #d9504f #f58f6b', '32213221 22212221 21112111 00000000 21322132 21222122 11211121 00000000'],
  o: ['#3b3566 #9493b3 #ffcf7d #fff4d6', '11111111 10000001 10320201 10220201 10000001 10220201 10000001 11111111'],
  d: ['#5a3a2e #9493b3 #a9794c #ffcf7d', '11000011 10222201 10202201 10202201 10202301 10202201 10202201 10202201'],
};

const MAP = [
  'ttgfggtgggft',
  'tgrrrrggtggg',
  'ggrrrrgfgrrg',
  'fgobdoggtodg',
  'ggggpgggggpf',
  'gtfgpppppppg',
  'ssssssssssss',
  'wwwwwwwwwwww',
];

/** The last is one step from its neighbours' green, so that no eye would find it. */
const STRAYS = [
  [27, 13, '#ff4fd8'],
  [74, 59, '#fff4d6'],
  [65, 30, '#79c258'],
];

/** A village in 8×8 tiles of four colours, three of which stray pixels have spoilt. */
export function drawTileSheet() {
  const canvas = new Canvas(MAP[0].length * TILE, MAP.length * TILE);
  MAP.forEach((row, y) =>
    [...row].forEach((name, x) => {
      const [palette, pixels] = TILES[name];
      canvas.stamp(x * TILE, y * TILE, pixels.split(' '), palette.split(' '));
    }),
  );
  for (const [x, y, color] of STRAYS) canvas.set(x, y, color);
  return canvas;
}
