import type { Region } from './grid';
import type { PackedRegions } from './types';

export function regionAt(regions: PackedRegions, position: number): Region {
  const at = position * 4;
  return { x: regions[at], y: regions[at + 1], width: regions[at + 2], height: regions[at + 3] };
}

export function unpackRegions(regions: PackedRegions): Region[] {
  const list: Region[] = [];
  for (let position = 0; position < regions.length / 4; position++) list.push(regionAt(regions, position));
  return list;
}
