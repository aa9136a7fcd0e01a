import { manyColors, memory, oneBuild } from './budgets';
import { auto, cache, growth, size, speed, threads } from './builds';
import { colorsIn, query, scan } from './queries';

const SECTIONS = {
  speed,
  growth,
  'colors-in': colorsIn,
  query,
  scan,
  auto,
  threads,
  size,
  memory,
  cache,
  'many-colors': manyColors,
  'one-build': oneBuild,
};

const [name, ...rest] = process.argv.slice(2);
await SECTIONS[name](rest);
