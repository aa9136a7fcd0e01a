// The library. Everything here keeps working in every later release.
export { buildIndex, loadIndex } from './engine/build-index';
export { growRegion } from './engine/grow-region';
export { InputError } from './engine/input-error';
export { resolveColors } from './engine/labels';
export { decode } from './formats/decode';
export { DecodeError } from './formats/decode-error';
export { clusterFamilies } from './analysis/clusters';
export { familyOf } from './analysis/family';
export { compareFamilies } from './analysis/similarity';
export { TILE_PRESETS } from './analysis/tile-limit';
export { checkTiles } from './analysis/tiles';

export type { Grid, Region } from './engine/grid';
export type {
  BuildOptions,
  ColorSetIndex,
  FindOptions,
  FingerprintTable,
  IndexOptions,
  Matches,
  Method,
  Naming,
  QueryMode,
  Shape,
} from './engine/types';
export type { DecodedGrid, DecodeOptions } from './formats/types';
export type { Family } from './analysis/family';
export type { Similarity } from './analysis/similarity';
export type { TileLimit } from './analysis/tile-limit';
export type { TileViolation } from './analysis/tile-violation';
export type { TileColorSet, TileReport } from './analysis/tiles';
