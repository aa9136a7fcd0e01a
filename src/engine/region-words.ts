// A packed region, read as two 32-bit words: its corner and its size. Like every platform that VS Code runs on,
// this takes the byte order to be little-endian.

export function cornerWord(x: number, y: number): number {
  return x | (y << 16);
}

export function sizeWord(width: number, height: number): number {
  return width | (height << 16);
}

export function areaOf(size: number): number {
  return (size & 0xffff) * (size >>> 16);
}

/** The order of results: largest area first, then by y, x and width. */
export function comesBefore(cornerA: number, sizeA: number, cornerB: number, sizeB: number): boolean {
  const areaA = areaOf(sizeA);
  const areaB = areaOf(sizeB);
  if (areaA !== areaB) return areaA > areaB;
  return cornerA !== cornerB ? cornerA >>> 0 < cornerB >>> 0 : (sizeA & 0xffff) < (sizeB & 0xffff);
}
