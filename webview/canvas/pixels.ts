// A pixel is the four bytes of canvas image data read as one little-endian number: 0xAABBGGRR.

const OPAQUE_BLACK = 0xff000000;
const OPAQUE_WHITE = 0xffffffff;

export function pixelOf(rgba: number): number {
  return ((rgba << 24) | ((rgba & 0xff00) << 8) | ((rgba >>> 8) & 0xff00) | (rgba >>> 24)) >>> 0;
}

/** Moves a pixel towards another by `share` out of 256, two channels at a time. */
export function mix(from: number, to: number, share: number): number {
  const rest = 256 - share;
  const even = ((from & 0xff00ff) * rest + (to & 0xff00ff) * share) >>> 8;
  const odd = ((from >>> 8) & 0xff00ff) * rest + ((to >>> 8) & 0xff00ff) * share;
  return (even & 0xff00ff) | (odd & 0xff00ff00);
}

export function brightnessOf(pixel: number): number {
  return ((pixel & 0xff) * 77 + ((pixel >>> 8) & 0xff) * 150 + ((pixel >>> 16) & 0xff) * 29) >>> 8;
}

export function isLight(pixel: number): boolean {
  return brightnessOf(pixel) > 135;
}

/** Black or white, whichever shows on this pixel. */
export function inkOn(pixel: number): number {
  return isLight(pixel) ? OPAQUE_BLACK : OPAQUE_WHITE;
}

/** Greyer, and under a veil of the background, which also covers the chequerboard behind a transparent pixel. */
export function dimmed(pixel: number, background: number): number {
  const alpha = pixel >>> 24;
  const faded = mix(pixel, brightnessOf(pixel) * 0x010101, 100);
  const veiled = mix(background, faded, (alpha * 88) >>> 8);
  return (veiled & 0xffffff) | (Math.max(alpha, 168) << 24);
}
