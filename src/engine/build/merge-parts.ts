import { OverBudget } from '../enumerate/enumerator';
import type { CellGrid } from '../grid';
import { allocateIndex, fillDirectory, readIndex, type IndexLayout } from '../index-layout';
import { buildBytes } from '../naming/collection';
import { hashOf } from '../naming/signature';
import { comesBefore } from '../region-words';
import type { Part } from './part';
import { headerOf, type Plan } from './plan';

/** A part being read in the order of its signatures. */
interface Source extends Part {
  layout: IndexLayout;
  /** The number that each of its fingerprints has in the whole. */
  numbers: Int32Array;
  next: number;
  /** The hash of the next fingerprint, unsigned, or Infinity at the end. */
  nextHash: number;
}

/** Joins the parts of one build into the bytes that one thread would have made. */
export function mergeParts(grid: CellGrid, plan: Plan, parts: Part[]): Uint8Array {
  const sources = parts.map((part): Source => {
    const layout = readIndex(part.bytes);
    return { ...part, layout, numbers: new Int32Array(layout.sizes.length), next: -1, nextHash: 0 };
  });
  const fingerprintCount = numberFingerprints(sources, grid.colorCount);
  const locationCount = sources.reduce((sum, { layout }) => sum + layout.header.locationCount, 0);
  if (buildBytes(locationCount, fingerprintCount, plan.presenceOnly) > plan.maxBytes) throw new OverBudget();

  const whole = allocateIndex(headerOf(grid, plan, fingerprintCount, locationCount));
  for (const source of sources) copyFingerprints(source, whole);
  for (let fingerprint = 0; fingerprint < fingerprintCount; fingerprint++) {
    whole.offsets[fingerprint + 1] += whole.offsets[fingerprint];
  }
  fillDirectory(whole);
  const placed = new Int32Array(plan.presenceOnly ? 0 : fingerprintCount);
  for (const source of sources) {
    if (plan.presenceOnly) keepLargest(source, whole);
    else mergeLocations(source, whole, placed);
  }
  return whole.bytes;
}

function numberFingerprints(sources: Source[], colorCount: number): number {
  const marks = new SetMarks(colorCount);
  sources.forEach(advance);
  // The distinct sets met with the current signature: one, unless signatures collide.
  const owners: Source[] = [];
  const owned: number[] = [];
  let distinct = 0;
  let count = 0;
  for (let hash = -1, high = 0; ;) {
    let source = sources[0];
    for (let i = 1; i < sources.length; i++) {
      const other = sources[i];
      if (other.nextHash < source.nextHash || (other.nextHash === source.nextHash && highOf(other) < highOf(source))) {
        source = other;
      }
    }
    if (source.nextHash === Infinity) return count;
    if (source.nextHash !== hash || highOf(source) !== high) distinct = 0;
    hash = source.nextHash;
    high = highOf(source);

    let match = 0;
    while (match < distinct && !marks.areEqual(owners[match], owned[match], source, source.next)) match++;
    if (match < distinct) source.numbers[source.next] = owners[match].numbers[owned[match]];
    else {
      owners[distinct] = source;
      owned[distinct++] = source.next;
      source.numbers[source.next] = count++;
    }
    advance(source);
  }
}

function advance(source: Source): void {
  const { signatures } = source.layout;
  const at = 2 * ++source.next;
  source.nextHash = at < signatures.length ? hashOf(signatures[at], signatures[at + 1]) >>> 0 : Infinity;
}

function highOf({ layout, next }: Source): number {
  return next < layout.sizes.length ? layout.signatures[2 * next + 1] : 0;
}

/** Compares the colours of two fingerprints that have the same signature. */
class SetMarks {
  private readonly markOf: Int32Array;
  private mark = 0;

  constructor(colorCount: number) {
    this.markOf = new Int32Array(colorCount);
  }

  areEqual(a: Source, inA: number, b: Source, inB: number): boolean {
    if (a.colorsAt.length === 0) return true;
    const size = a.layout.sizes[inA];
    if (size !== b.layout.sizes[inB]) return false;
    const mark = ++this.mark;
    for (let at = a.colorsAt[inA], end = at + size; at < end; at++) this.markOf[a.colorPool[at]] = mark;
    for (let at = b.colorsAt[inB], end = at + size; at < end; at++) {
      if (this.markOf[b.colorPool[at]] !== mark) return false;
    }
    return true;
  }
}

/** Leaves counts in the offsets, for the caller to sum. */
function copyFingerprints({ layout, numbers }: Source, whole: IndexLayout): void {
  for (let own = 0; own < numbers.length; own++) {
    const fingerprint = numbers[own];
    whole.signatures[2 * fingerprint] = layout.signatures[2 * own];
    whole.signatures[2 * fingerprint + 1] = layout.signatures[2 * own + 1];
    whole.sizes[fingerprint] = layout.sizes[own];
    whole.offsets[fingerprint + 1] += layout.offsets[own + 1] - layout.offsets[own];
  }
}

function keepLargest({ layout: { regionWords: words }, numbers }: Source, { regionWords }: IndexLayout): void {
  for (let own = 0; own < numbers.length; own++) {
    const to = 2 * numbers[own];
    if (!comesBefore(words[2 * own], words[2 * own + 1], regionWords[to], regionWords[to + 1])) continue;
    regionWords[to] = words[2 * own];
    regionWords[to + 1] = words[2 * own + 1];
  }
}

/** Merges each group into the words already placed, from the back, which needs no other room. */
function mergeLocations({ layout, numbers }: Source, whole: IndexLayout, placed: Int32Array): void {
  const { regionWords: words, offsets } = layout;
  const { regionWords: merged } = whole;
  for (let own = 0; own < numbers.length; own++) {
    const fingerprint = numbers[own];
    const start = 2 * whole.offsets[fingerprint];
    const ownStart = 2 * offsets[own];
    let from = 2 * offsets[own + 1];
    let old = start + placed[fingerprint];
    placed[fingerprint] += from - ownStart;
    for (let to = start + placed[fingerprint]; from > ownStart; to -= 2) {
      if (old > start && comesBefore(words[from - 2], words[from - 1], merged[old - 2], merged[old - 1])) {
        merged[to - 1] = merged[--old];
        merged[to - 2] = merged[--old];
      } else {
        merged[to - 1] = words[--from];
        merged[to - 2] = words[--from];
      }
    }
  }
}
