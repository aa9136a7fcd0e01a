/**
 * Each colour has a 64-bit code, in two words, and a set's signature is the XOR of its colours' codes.
 * Up to 64 colours have one bit each, so the signature is the set itself. More get pseudo-random codes.
 */
export interface CodeScheme {
  seedLow: number;
  seedHigh: number;
  /** 64, unless a test wants collisions. */
  hashBits: number;
}

export const FIXED_SCHEME: CodeScheme = { seedLow: 0x243f6a88, seedHigh: 0x13198a2e, hashBits: 64 };

export function randomScheme(): CodeScheme {
  const randomWord = (): number => (Math.random() * 2 ** 32) | 0;
  return { seedLow: randomWord(), seedHigh: randomWord(), hashBits: 64 };
}

export class ColorCodes {
  /** Whether equal signatures always mean equal sets. */
  readonly exact: boolean;

  constructor(
    private readonly scheme: CodeScheme,
    private readonly colorCount: number,
  ) {
    this.exact = colorCount <= 64 && scheme.hashBits === 64;
  }

  low(color: number): number {
    if (this.exact) return color < 32 ? 1 << color : 0;
    const { seedLow, seedHigh, hashBits } = this.scheme;
    const code = scramble((scramble(color ^ seedLow) + seedHigh) | 0);
    return hashBits < 32 ? code & ((1 << hashBits) - 1) : code;
  }

  high(color: number): number {
    if (this.exact) return color < 32 ? 0 : 1 << (color - 32);
    const { seedLow, seedHigh, hashBits } = this.scheme;
    return hashBits < 32 ? 0 : scramble((scramble(~color ^ seedHigh) - seedLow) | 0);
  }

  /** The low and the high word of every colour in turn. */
  table(): Int32Array {
    const table = new Int32Array(2 * this.colorCount);
    for (let color = 0; color < this.colorCount; color++) {
      table[2 * color] = this.low(color);
      table[2 * color + 1] = this.high(color);
    }
    return table;
  }
}

/** Spreads a signature over a table. With `high` it determines `low`, so the two order signatures totally. */
export function hashOf(low: number, high: number): number {
  return scramble(low ^ Math.imul(high, 0x9e3779b1));
}

/** Orders signatures as an index stores them. */
export function compareSignatures(a: Int32Array, atA: number, b: Int32Array, atB: number): number {
  return (hashOf(a[atA], a[atA + 1]) >>> 0) - (hashOf(b[atB], b[atB + 1]) >>> 0) || a[atA + 1] - b[atB + 1];
}

/** A bijection on 32-bit words in which every input bit affects every output bit. */
function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
