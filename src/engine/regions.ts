import type { Region } from './grid';
import type { PackedRegions } from './types';

export function regionAt(regions: PackedRegions, position: number): Region {
  const at = position * 4;
  return { x: regions[at], y: regions[at + 1], width: regions[at + 2], height: regions[at + 3] };
}

export function unpackRegions(regions: PackedRegions, start = 0, end = regions.length / 4): Region[] {
  const list = new Array<Region>(end - start);
  for (let position = start; position < end; position++) list[position - start] = regionAt(regions, position);
  return list;
}
