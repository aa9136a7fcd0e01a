import { withRoomFor } from '../growable';
import { cornerWord, sizeWord } from '../region-words';
import { RegionSorter } from '../sort-regions';
import type { PackedRegions } from '../types';

/** Gathers regions in any order, and keeps the first `limit` in the order of results. */
export class RegionList {
  /** Ignores the limit. */
  count = 0;
  private words: Int32Array = new Int32Array(64);
  private held = 0;

  constructor(private readonly limit: number) {}

  add(x: number, y: number, width: number, height: number): void {
    this.addWords(cornerWord(x, y), sizeWord(width, height));
  }

  addWords(corner: number, size: number): void {
    this.count++;
    if (this.limit === 0) return;
    if (this.held >= 2 * this.limit + 4096) this.sortAndCut();
    const at = 2 * this.held++;
    this.words = withRoomFor(this.words, at + 2);
    this.words[at] = corner;
    this.words[at + 1] = size;
  }

  sorted(): PackedRegions {
    this.sortAndCut();
    return new Uint16Array(this.words.buffer.slice(0, 8 * this.held));
  }

  private sortAndCut(): void {
    new RegionSorter(this.words).sort(0, this.held);
    this.held = Math.min(this.held, this.limit);
  }
}
