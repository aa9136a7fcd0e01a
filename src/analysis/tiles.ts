import type { Grid, Region } from '../engine/grid';
import { TRANSPARENT_LABEL } from '../engine/labels';
import type { PackedRegions } from '../engine/types';
import { checkTileLimit, type TileLimit } from './tile-limit';
import { violationOf, type Point, type TileViolation } from './tile-violation';

/** The most colours and places in each list of a report, so that checking a photo cannot exhaust memory. */
const DEFAULT_MAX_ENTRIES = 1_000_000;

/** A colour set that some tiles have exactly. */
export interface TileColorSet {
  colors: string[];
  count: number;
  /** The top left corner of each of those tiles, in reading order. */
  tiles: Point[];
}

export interface TileReport {
  tileCount: number;
  /** Tiles cut short by the right or bottom edge. They are checked on the cells that they have. */
  partialTileCount: number;
  violationCount: number;
  /** Every tile that breaks the limit, in reading order. */
  violationRegions: PackedRegions;
  /** The same tiles in detail, for as many as there is room. */
  violations: TileViolation[];
  /** The most used first. */
  sets: TileColorSet[];
  /** False when there was no room to list every set, or every place of one. */
  setsComplete: boolean;
}

/** Finds every tile with too many colours, and the colour sets that the tiles use. */
export function checkTiles(grid: Grid, limit: TileLimit, maxEntries: number = DEFAULT_MAX_ENTRIES): TileReport {
  checkTileLimit(limit);
  const totals = new Uint32Array(grid.labels.length);
  for (let at = 0; at < grid.cells.length; at++) totals[grid.cells[at]]++;
  const counts = new Uint32Array(grid.labels.length);
  // Of two colours equally rare in a tile, the one rarer in the whole grid is the likelier stray.
  const commonestFirst = (a: number, b: number): number => counts[b] - counts[a] || totals[b] - totals[a] || a - b;

  const sets = new TileSets(grid.labels, maxEntries);
  const violations: TileViolation[] = [];
  let regions: PackedRegions = new Uint16Array(64);
  let tileCount = 0;
  let violationCount = 0;
  let room = maxEntries;
  for (const tile of tilesOf(grid, limit)) {
    tileCount++;
    const present = countColors(grid, tile, counts);
    const colors = limit.ignoreTransparent ? present.filter((color) => !isTransparent(grid, color)) : present;
    if (colors.length > 0) sets.add(colors, tile);
    if (colors.length > limit.maxColors) {
      if (4 * violationCount === regions.length) regions = doubled(regions);
      regions.set([tile.x, tile.y, tile.width, tile.height], 4 * violationCount++);
      if (room > 0) {
        const violation = violationOf(grid, tile, colors.sort(commonestFirst), counts, limit.maxColors);
        violations.push(violation);
        room -= violation.colors.length + violation.strays.length;
      }
    }
    for (const color of present) counts[color] = 0;
  }

  const wholeTileCount = Math.floor(grid.width / limit.tileWidth) * Math.floor(grid.height / limit.tileHeight);
  return {
    tileCount,
    partialTileCount: tileCount - wholeTileCount,
    violationCount,
    violationRegions: regions.slice(0, 4 * violationCount),
    violations,
    sets: sets.list(),
    setsComplete: sets.complete,
  };
}

function doubled(regions: PackedRegions): PackedRegions {
  const larger = new Uint16Array(2 * regions.length);
  larger.set(regions);
  return larger;
}

function* tilesOf({ width, height }: Grid, { tileWidth, tileHeight }: TileLimit): Generator<Region> {
  for (let y = 0; y < height; y += tileHeight) {
    for (let x = 0; x < width; x += tileWidth) {
      yield { x, y, width: Math.min(tileWidth, width - x), height: Math.min(tileHeight, height - y) };
    }
  }
}

/** Adds the tile's cells to `counts`, which must start at zero, and returns the colours that it met. */
function countColors({ cells, width }: Grid, tile: Region, counts: Uint32Array): number[] {
  const present: number[] = [];
  for (let y = tile.y; y < tile.y + tile.height; y++) {
    const start = y * width + tile.x;
    for (let at = start; at < start + tile.width; at++) {
      if (counts[cells[at]]++ === 0) present.push(cells[at]);
    }
  }
  return present;
}

function isTransparent({ rgba, labels }: Grid, color: number): boolean {
  // Under palette indices the label does not say so.
  return labels[color] === TRANSPARENT_LABEL || (rgba !== undefined && (rgba[color] & 0xff) === 0);
}

class TileSets {
  complete = true;
  private readonly byColors = new Map<string, TileColorSet>();

  constructor(
    private readonly labels: string[],
    private room: number,
  ) {}

  add(colors: number[], { x, y }: Point): void {
    const key = colors.sort((a, b) => a - b).join();
    const known = this.byColors.get(key);
    if (known) known.count++;
    if (this.room <= 0) {
      this.complete = false;
    } else if (known) {
      known.tiles.push({ x, y });
      this.room--;
    } else {
      this.byColors.set(key, { colors: colors.map((color) => this.labels[color]), count: 1, tiles: [{ x, y }] });
      this.room -= colors.length + 1;
    }
  }

  list(): TileColorSet[] {
    return [...this.byColors.values()].sort((a, b) => b.count - a.count);
  }
}
