import { withRoomFor } from '../growable';

const INSERTION_SORT_UP_TO = 32;

/** A set of colour numbers that is listed, and emptied, in time proportional to its size. */
export class ColorList {
  size = 0;
  colors: Int32Array = new Int32Array(64);
  private readonly isListed: Uint8Array;

  constructor(colorCount: number) {
    this.isListed = new Uint8Array(colorCount);
  }

  has(color: number): boolean {
    return this.isListed[color] === 1;
  }

  add(color: number): void {
    if (this.isListed[color] === 1) return;
    this.isListed[color] = 1;
    this.colors = withRoomFor(this.colors, this.size + 1);
    this.colors[this.size++] = color;
  }

  clear(): void {
    while (this.size > 0) this.isListed[this.colors[--this.size]] = 0;
  }

  ascending(): number[] {
    const { colors, size } = this;
    if (size > INSERTION_SORT_UP_TO) return Array.from(colors.slice(0, size).sort());
    const sorted: number[] = [];
    for (let next = 0; next < size; next++) {
      let at = next;
      for (; at > 0 && sorted[at - 1] > colors[next]; at--) sorted[at] = sorted[at - 1];
      sorted[at] = colors[next];
    }
    return sorted;
  }
}
