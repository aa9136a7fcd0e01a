import { OverBudget } from '../enumerate/enumerator';
import type { Frame } from '../enumerate/frame';
import { withRoomFor } from '../growable';
import { comesBefore, cornerWord, sizeWord } from '../region-words';

/** What a build holds for each: more than the finished index does, which keeps the peak within three budgets. */
const BYTES_PER_LOCATION = 12;
const BYTES_PER_FINGERPRINT = 56;
/** Offsets into the locations are 32-bit. */
const MAX_LOCATIONS = 2 ** 31 - 1;

export function buildBytes(locations: number, fingerprints: number, presenceOnly: boolean): number {
  if (locations > MAX_LOCATIONS) return Infinity;
  return (presenceOnly ? fingerprints : locations) * BYTES_PER_LOCATION + fingerprints * BYTES_PER_FINGERPRINT;
}

/** The words of a fingerprint's record. The signature's two come first. */
export const SIZE = 2;
export const COUNT = 3;
export const COLORS_AT = 4;
export const RECORD_WORDS = 5;

/** A location's words: its fingerprint, its corner and its size. */
export const LOCATION_WORDS = 3;
const FIRST_CHUNK = 1 << 10;
const LARGEST_CHUNK = 1 << 17;

/** The fingerprints and locations found so far, in the order found. */
export class Collection {
  fingerprintCount = 0;
  locationCount = 0;
  records: Int32Array = new Int32Array(64 * RECORD_WORDS);
  /** The colours of each fingerprint, if kept. Fingerprints of one sequence share its prefix. */
  colorPool: Int32Array = new Int32Array(64);
  colorPoolLength = 0;
  /** In a presence-only build, the corner and size of each fingerprint's largest location. */
  largest: Int32Array = new Int32Array(64);
  private readonly fullChunks: Int32Array[] = [];
  private chunk = new Int32Array(FIRST_CHUNK * LOCATION_WORDS);
  private chunkWords = 0;
  private sequenceAt = -1;

  constructor(
    private readonly frame: Frame,
    readonly presenceOnly: boolean,
    readonly keepsColors: boolean,
    private readonly maxBytes: number,
    private readonly maxPoolBytes: number,
  ) {}

  get fingerprintCapacity(): number {
    return Math.floor(this.records.length / RECORD_WORDS);
  }

  reserve(fingerprints: number): void {
    const fitting = Math.min(fingerprints, this.maxBytes / BYTES_PER_FINGERPRINT);
    this.records = withRoomFor(this.records, Math.ceil(fitting) * RECORD_WORDS);
  }

  startSequence(): void {
    this.sequenceAt = -1;
  }

  /** The set is `size` colours from `start` on, and extends any set added since `startSequence`. */
  addFingerprint(low: number, high: number, colors: Int32Array, start: number, size: number): number {
    const fingerprint = this.fingerprintCount++;
    if (fingerprint % FIRST_CHUNK === 0) this.checkBudget();
    const at = fingerprint * RECORD_WORDS;
    const records = (this.records = withRoomFor(this.records, at + RECORD_WORDS));
    records[at] = low;
    records[at + 1] = high;
    records[at + SIZE] = size;
    if (this.keepsColors) records[at + COLORS_AT] = this.keepColors(colors, start, size);
    if (this.presenceOnly) this.largest = withRoomFor(this.largest, 2 * fingerprint + 2);
    return fingerprint;
  }

  /** Takes the frame's coordinates, and stores the user's. */
  addLocation(fingerprint: number, left: number, top: number, right: number, bottom: number): void {
    const { columnEdges, rowEdges, transposed } = this.frame;
    const x = columnEdges[left];
    const y = rowEdges[top];
    const width = columnEdges[right] - x;
    const height = rowEdges[bottom] - y;
    const corner = transposed ? cornerWord(y, x) : cornerWord(x, y);
    const size = transposed ? sizeWord(height, width) : sizeWord(width, height);
    this.locationCount++;
    this.records[fingerprint * RECORD_WORDS + COUNT]++;
    if (this.presenceOnly) {
      const { largest } = this;
      if (!comesBefore(corner, size, largest[2 * fingerprint], largest[2 * fingerprint + 1])) return;
      largest[2 * fingerprint] = corner;
      largest[2 * fingerprint + 1] = size;
      return;
    }
    if (this.chunkWords === this.chunk.length) this.startChunk();
    const { chunk, chunkWords: at } = this;
    chunk[at] = fingerprint;
    chunk[at + 1] = corner;
    chunk[at + 2] = size;
    this.chunkWords = at + LOCATION_WORDS;
  }

  /** Gives the locations up, so that their memory can go as soon as they are copied. */
  takeLocationChunks(): Int32Array[] {
    return [...this.fullChunks.splice(0), this.chunk.subarray(0, this.chunkWords)];
  }

  checkBudget(): void {
    if (buildBytes(this.locationCount, this.fingerprintCount, this.presenceOnly) > this.maxBytes) {
      throw new OverBudget();
    }
  }

  private startChunk(): void {
    this.checkBudget();
    this.fullChunks.push(this.chunk);
    this.chunk = new Int32Array(Math.min(2 * this.chunk.length, LARGEST_CHUNK * LOCATION_WORDS));
    this.chunkWords = 0;
  }

  private keepColors(colors: Int32Array, start: number, size: number): number {
    if (this.sequenceAt < 0) this.sequenceAt = this.colorPoolLength;
    const { sequenceAt } = this;
    if (Int32Array.BYTES_PER_ELEMENT * sequenceAt > this.maxPoolBytes) throw new OverBudget();
    const pool = (this.colorPool = withRoomFor(this.colorPool, sequenceAt + size));
    for (let i = this.colorPoolLength - sequenceAt; i < size; i++) pool[sequenceAt + i] = colors[start + i];
    this.colorPoolLength = sequenceAt + size;
    return sequenceAt;
  }
}
