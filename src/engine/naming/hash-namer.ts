import { COLORS_AT, RECORD_WORDS, SIZE, type Collection } from './collection';
import type { Namer } from './namer';
import { hashOf } from './signature';

/** Names by signature, updated colour by colour. If the collection keeps colours, every hit is checked on them. */
export class HashNamer implements Namer {
  /** Open addressing. Two words a slot: the hash, and the fingerprint plus one. */
  private slots = new Int32Array(2 * 256);
  private shift = 24;
  private low = 0;
  private high = 0;
  private hashed = 0;
  private sequence = 0;
  private readonly seenIn: Int32Array;

  constructor(
    private readonly collection: Collection,
    private readonly codes: Int32Array,
  ) {
    this.seenIn = new Int32Array(codes.length / 2);
  }

  startSequence(): void {
    this.low = this.high = this.hashed = 0;
    this.sequence = (this.sequence + 1) | 0;
    this.collection.startSequence();
  }

  add(colors: Int32Array, size: number, left: number, top: number, right: number, bottom: number): void {
    const { codes, seenIn, sequence } = this;
    let { low, high } = this;
    for (let i = this.hashed; i < size; i++) {
      const color = colors[i];
      low ^= codes[2 * color];
      high ^= codes[2 * color + 1];
      seenIn[color] = sequence;
    }
    this.low = low;
    this.high = high;
    this.hashed = size;
    this.collection.addLocation(this.nameOf(low, high, colors, size), left, top, right, bottom);
  }

  finish(): void {
    this.slots = new Int32Array(0);
  }

  private nameOf(low: number, high: number, colors: Int32Array, size: number): number {
    const { slots, collection } = this;
    const hash = hashOf(low, high);
    let slot = (hash >>> this.shift) * 2;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] !== hash) continue;
      const fingerprint = slots[slot + 1] - 1;
      const at = fingerprint * RECORD_WORDS;
      if (collection.records[at + 1] !== high) continue;
      if (!collection.keepsColors || this.isCurrentSet(at, size)) return fingerprint;
    }
    const fingerprint = collection.addFingerprint(low, high, colors, 0, size);
    slots[slot] = hash;
    slots[slot + 1] = fingerprint + 1;
    if (3 * collection.fingerprintCount > slots.length) this.doubleSlots();
    return fingerprint;
  }

  private isCurrentSet(recordAt: number, size: number): boolean {
    const { records, colorPool } = this.collection;
    if (records[recordAt + SIZE] !== size) return false;
    for (let at = records[recordAt + COLORS_AT], end = at + size; at < end; at++) {
      if (this.seenIn[colorPool[at]] !== this.sequence) return false;
    }
    return true;
  }

  private doubleSlots(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const shift = --this.shift;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] >>> shift) * 2;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
