import { withRoomFor } from '../growable';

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
    return Array.from(this.colors.slice(0, this.size).sort());
  }
}
