const WIDTH = 32;
const HEIGHT = 20;
/** Tile numbers, chosen so that the panel's colours for them suit the land. */
const [SEA, SHALLOWS, SAND, GRASS, FOREST, ROCK] = [1, 8, 4, 3, 11, 5];
const LEVELS = [
  [0.92, ROCK],
  [0.72, FOREST],
  [0.42, GRASS],
  [0.3, SAND],
  [0.17, SHALLOWS],
  [-Infinity, SEA],
];

function tileAt(x, y) {
  const hill = (centerX, centerY, radius) => Math.exp(-((x - centerX) ** 2 + (y - centerY) ** 2) / radius ** 2);
  const height =
    hill(11, 9, 6.5) + 0.75 * hill(22, 12, 4.5) + 0.5 * hill(26, 4, 2.2) + 0.05 * Math.sin(x * 1.1 + y * 0.7);
  return LEVELS.find(([level]) => height >= level)[1];
}

/** An island as a Tiled map with one layer, written a row to a line. */
export function writeIsland() {
  const rows = Array.from({ length: HEIGHT }, (_, y) =>
    Array.from({ length: WIDTH }, (_, x) => String(tileAt(x, y)).padStart(2)).join(','),
  );
  const size = { width: WIDTH, height: HEIGHT };
  const layer = { id: 1, name: 'Terrain', type: 'tilelayer', x: 0, y: 0, ...size, opacity: 1, visible: true, data: [] };
  const map = {
    type: 'map',
    version: '1.10',
    orientation: 'orthogonal',
    infinite: false,
    ...size,
    tilewidth: 16,
    tileheight: 16,
    tilesets: [],
    layers: [layer],
  };
  const data = `"data": [\n${rows.map((row) => `        ${row}`).join(',\n')}\n      ]`;
  return `${JSON.stringify(map, null, 2).replace('"data": []', data)}\n`;
}
