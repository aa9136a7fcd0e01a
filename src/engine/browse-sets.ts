import { cornerWord, comesBefore, sizeWord } from './region-words';
import type { ColorSetIndex, FingerprintTable } from './types';

export interface BrowseOptions {
  /** Colour numbers that a set must have. */
  containing?: number[];
  minSize?: number;
  maxSize?: number;
  /** `size` by default. `largest` is the area of the set's largest region. */
  sortBy?: 'size' | 'count' | 'largest';
  descending?: boolean;
}

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The numbers of the index's sets that pass the filters, sorted. Ties go by their largest regions, in result order. */
export function browseSets(index: ColorSetIndex, options: BrowseOptions = {}): Uint32Array {
  const { containing = [], minSize = 0, maxSize = Infinity, sortBy = 'size', descending = false } = options;
  const { fingerprints } = index;
  const required = [...new Set(containing)];
  const overlapOf = fingerprints.overlapWith(required);
  const passing = new Uint32Array(index.fingerprintCount);
  let count = 0;
  for (let fingerprint = 0; fingerprint < passing.length; fingerprint++) {
    const size = fingerprints.sizeOf(fingerprint);
    if (size < Math.max(minSize, required.length) || size > maxSize) continue;
    if (overlapOf(fingerprint) === required.length) passing[count++] = fingerprint;
  }

  const [widths, corners, areas, values] = [0, 1, 2, 3].map(() => new Uint32Array(count));
  for (let i = 0; i < count; i++) {
    const { x, y, width, height } = fingerprints.largestOf(passing[i]);
    widths[i] = width;
    corners[i] = cornerWord(x, y);
    areas[i] = ~(width * height);
    const value =
      sortBy === 'largest' ? width * height : fingerprints[sortBy === 'size' ? 'sizeOf' : 'countOf'](passing[i]);
    values[i] = descending ? ~value : value;
  }
  return orderBy([widths, corners, areas, values]).map((i) => passing[i]);
}

/** A radix sort of positions, which has millions of sets to order. The last keys matter most. */
function orderBy(keyLists: Uint32Array[]): Uint32Array {
  const { length } = keyLists[0];
  let order = new Uint32Array(length).map((_, i) => i);
  let spare = new Uint32Array(length);
  for (const keys of keyLists) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      const starts = new Uint32Array(DIGIT_MASK + 2);
      for (let i = 0; i < length; i++) starts[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
      if (starts.includes(length)) continue;
      for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
      for (let i = 0; i < length; i++) spare[starts[(keys[order[i]] >>> shift) & DIGIT_MASK]++] = order[i];
      [order, spare] = [spare, order];
    }
  }
  return order;
}

/** The index's sets that are the fewest colours, added or removed, from the given ones. They share at least one. */
export function nearestSets(index: ColorSetIndex, colors: number[], limit: number): number[] {
  const { fingerprints } = index;
  const overlapOf = fingerprints.overlapWith(colors);
  const best: Candidate[] = [];
  for (let fingerprint = 0; fingerprint < index.fingerprintCount && limit > 0; fingerprint++) {
    const size = fingerprints.sizeOf(fingerprint);
    const furthest = best.length < limit ? Infinity : best[limit - 1].distance;
    if (Math.abs(size - colors.length) > furthest) continue;
    const shared = overlapOf(fingerprint);
    const candidate = { fingerprint, shared, distance: size + colors.length - 2 * shared };
    if (shared === 0 || candidate.distance > furthest) continue;
    const place = best.findIndex((other) => isNearer(fingerprints, candidate, other));
    best.splice(place < 0 ? best.length : place, 0, candidate);
    best.length = Math.min(best.length, limit);
  }
  return best.map(({ fingerprint }) => fingerprint);
}

interface Candidate {
  fingerprint: number;
  shared: number;
  distance: number;
}

/** At the same distance, the set that keeps more of the colours wins, and then the one with the larger region. */
function isNearer(fingerprints: FingerprintTable, a: Candidate, b: Candidate): boolean {
  if (a.distance !== b.distance) return a.distance < b.distance;
  if (a.shared !== b.shared) return a.shared > b.shared;
  const [first, second] = [a, b].map(({ fingerprint }) => fingerprints.largestOf(fingerprint));
  return comesBefore(
    cornerWord(first.x, first.y),
    sizeWord(first.width, first.height),
    cornerWord(second.x, second.y),
    sizeWord(second.width, second.height),
  );
}
