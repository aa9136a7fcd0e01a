import { Buffer } from 'node:buffer';
import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';

/** A picture whose pixels are `#rrggbb` or `#rrggbbaa`. What is drawn outside it is dropped. */
export class Canvas {
  constructor(width, height, background = '#00000000') {
    this.width = width;
    this.height = height;
    this.pixels = new Array(width * height).fill(background);
  }

  get(x, y) {
    return this.pixels[y * this.width + x];
  }

  set(x, y, color) {
    if (color && x >= 0 && y >= 0 && x < this.width && y < this.height) this.pixels[y * this.width + x] = color;
  }

  /** Gives each pixel the colour that `colorAt(x, y)` returns, if it returns one. */
  paint(colorAt) {
    for (let y = 0; y < this.height; y++) for (let x = 0; x < this.width; x++) this.set(x, y, colorAt(x, y));
  }

  box(left, top, width, height, color) {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.set(x, y, color);
  }

  /** Draws rows of characters. One that the key lacks draws nothing. */
  stamp(left, top, rows, key) {
    rows.forEach((row, y) => [...row].forEach((character, x) => this.set(left + x, top + y, key[character])));
  }

  save(url, options) {
    const png = new PNG({ width: this.width, height: this.height });
    png.data = Buffer.from(this.pixels.map((color) => color.slice(1).padEnd(8, 'f')).join(''), 'hex');
    writeFileSync(url, PNG.sync.write(png, options));
  }
}

/** Whether a point is inside an ellipse. */
export function inEllipse(x, y, [centerX, centerY, radiusX, radiusY = radiusX]) {
  return ((x - centerX) / radiusX) ** 2 + ((y - centerY) / radiusY) ** 2 <= 1;
}
