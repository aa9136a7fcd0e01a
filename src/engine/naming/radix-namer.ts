import { withRoomFor } from '../growable';
import { COLORS_AT, RECORD_WORDS, SIZE, type Collection } from './collection';
import { namePrefixes, type MarkedSequences } from './name-prefixes';
import type { Namer } from './namer';

const SMALLEST_BATCH = 1 << 15;

/** A waiting location's words: where its sequence starts, its set's size, and its left, top, right and bottom. */
const WAITING_WORDS = 6;

/**
 * Deterministic naming in batches, so that the locations are never all held at once. Each batch is named together
 * with the sets already known. It is at least as large as they are, so that costs a constant factor.
 */
export class RadixNamer implements Namer {
  private colors: Int32Array = new Int32Array(256);
  private colorsLength = 0;
  private sequenceAt = 0;
  private waiting: Int32Array = new Int32Array(64 * WAITING_WORDS);
  private waitingCount = 0;

  /** The codes play no part in naming. They give each new set the signature that queries will look for. */
  constructor(
    private readonly collection: Collection,
    private readonly codes: Int32Array,
  ) {}

  startSequence(): void {
    if (this.colorsLength >= Math.max(SMALLEST_BATCH, this.collection.colorPoolLength)) this.finish();
    this.sequenceAt = this.colorsLength;
  }

  add(colors: Int32Array, size: number, left: number, top: number, right: number, bottom: number): void {
    const { sequenceAt } = this;
    this.colors = withRoomFor(this.colors, sequenceAt + size);
    for (let i = this.colorsLength - sequenceAt; i < size; i++) this.colors[sequenceAt + i] = colors[i];
    this.colorsLength = sequenceAt + size;
    const at = this.waitingCount++ * WAITING_WORDS;
    const waiting = (this.waiting = withRoomFor(this.waiting, at + WAITING_WORDS));
    waiting[at] = sequenceAt;
    waiting[at + 1] = size;
    waiting[at + 2] = left;
    waiting[at + 3] = top;
    waiting[at + 4] = right;
    waiting[at + 5] = bottom;
  }

  finish(): void {
    const { collection, waiting, colors, codes } = this;
    const known = collection.fingerprintCount;
    const names = namePrefixes(this.knownThenWaiting(), codes.length / 2);
    const fingerprintOfName = new Int32Array(names.length + 1).fill(-1);
    for (let fingerprint = 0; fingerprint < known; fingerprint++) fingerprintOfName[names[fingerprint]] = fingerprint;

    for (let i = 0, next = 0, low = 0, high = 0; i < this.waitingCount; i++) {
      const at = i * WAITING_WORDS;
      const start = waiting[at];
      const size = waiting[at + 1];
      if (start === next) {
        low = high = 0;
        collection.startSequence();
      }
      for (; next < start + size; next++) {
        low ^= codes[2 * colors[next]];
        high ^= codes[2 * colors[next] + 1];
      }
      const name = names[known + i];
      if (fingerprintOfName[name] < 0) {
        fingerprintOfName[name] = collection.addFingerprint(low, high, colors, start, size);
      }
      collection.addLocation(
        fingerprintOfName[name],
        waiting[at + 2],
        waiting[at + 3],
        waiting[at + 4],
        waiting[at + 5],
      );
    }
    this.colorsLength = this.waitingCount = 0;
  }

  private knownThenWaiting(): MarkedSequences {
    const { fingerprintCount: known, records, colorPool, colorPoolLength } = this.collection;
    const colors = new Int32Array(colorPoolLength + this.colorsLength);
    colors.set(colorPool.subarray(0, colorPoolLength));
    colors.set(this.colors.subarray(0, this.colorsLength), colorPoolLength);
    const segmentEnds = new Int32Array(known + this.waitingCount);
    const startsSequence = new Uint8Array(segmentEnds.length);
    for (let segment = 0, previousEnd = 0; segment < segmentEnds.length; segment++) {
      const isKnown = segment < known;
      const at = isKnown ? segment * RECORD_WORDS : (segment - known) * WAITING_WORDS;
      const start = isKnown ? records[at + COLORS_AT] : colorPoolLength + this.waiting[at];
      startsSequence[segment] = start === previousEnd ? 1 : 0;
      previousEnd = segmentEnds[segment] = start + (isKnown ? records[at + SIZE] : this.waiting[at + 1]);
    }
    return { colors, segmentEnds, startsSequence };
  }
}
