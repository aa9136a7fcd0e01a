import { GifReader, type Frame as GifFrame } from 'omggif';
import { checkGridSize } from '../../engine/grid';
import { TRANSPARENT_LABEL } from '../../engine/labels';
import { formatNumber } from '../../text/wording';
import { damaged, orDamaged, truncated } from '../decode-error';
import type { DecodeOptions } from '../types';
import { unpackIndices } from './gif-lzw';
import { colorPicture, packColor, palettePicture, type Frame, type Picture, type Size } from './picture';

const TRAILER = 0x3b;
const GRAPHIC_CONTROL = Buffer.of(0x21, 0xf9, 0x04);
const RESTORE_BACKGROUND = 2;
const RESTORE_PREVIOUS = 3;
/** The index of a pixel that no frame has drawn, when the frames share no transparent entry. */
const UNDRAWN = 256;

/** Composes each frame over those before it, as a viewer shows it. Frames are decoded as they are asked for. */
export function* readGif(file: Buffer, options: DecodeOptions): Generator<Frame> {
  const { size, frames, isCut } = readLayout(file);
  const paletteAt = (frame: GifFrame): Buffer =>
    file.subarray(frame.palette_offset ?? 0, (frame.palette_offset ?? 0) + (frame.palette_size ?? 0) * 3);
  // With one palette for all frames the canvas can hold indices; otherwise it has to hold colours.
  const isIndexed = frames.every((frame) => paletteAt(frame).equals(paletteAt(frames[0])));
  const clearIndex = frames[0].transparent_index;
  const sharedClearIndex = frames.every((frame) => frame.transparent_index === clearIndex) ? clearIndex : null;
  const background = isIndexed ? (sharedClearIndex ?? UNDRAWN) : 0;
  let canvas = new Uint32Array(size.width * size.height).fill(background);

  for (const [number, frame] of frames.entries()) {
    const colors = colorsOf(paletteAt(frame));
    const before = frame.disposal === RESTORE_PREVIOUS ? canvas.slice() : canvas;
    draw(canvas, size, frame, file, isIndexed ? Uint32Array.from(colors.keys()) : colors);
    const position = frames.length > 1 ? `: frame ${formatNumber(number + 1)} of ${formatNumber(frames.length)}` : '';
    const notes = [`Read as GIF${position}.`];
    if (isCut) notes.push('The file has no end mark, so later frames may be missing.');
    const picture = isIndexed ? indexedPicture(size, canvas, colors, background, options) : colorPicture(size, canvas);
    yield { picture, notes, name: frames.length > 1 ? `Frame ${number + 1}` : undefined };

    canvas = before;
    if (frame.disposal !== RESTORE_BACKGROUND) continue;
    for (let y = frame.y; y < frame.y + frame.height; y++) {
      canvas.fill(background, y * size.width + frame.x, y * size.width + frame.x + frame.width);
    }
  }
}

function readLayout(file: Buffer): { size: Size; frames: GifFrame[]; isCut: boolean } {
  const lacksTrailer = file[file.length - 1] !== TRAILER;
  const reader = orDamaged('GIF', () => {
    try {
      return new GifReader(file);
    } catch (error) {
      throw lacksTrailer ? truncated('GIF') : error;
    }
  });
  const frames = Array.from({ length: reader.numFrames() }, (_, number) => reader.frameInfo(number));
  if (frames.length === 0) throw lacksTrailer ? truncated('GIF') : damaged('GIF', 'it has no frame');
  // Viewers enlarge a screen that is too small for its frames.
  const size = { width: reader.width, height: reader.height };
  let end = 0;
  for (const frame of frames) {
    size.width = Math.max(size.width, frame.x + frame.width);
    size.height = Math.max(size.height, frame.y + frame.height);
    // omggif lets a frame without a control block inherit the one before it.
    if (!file.subarray(end, frame.data_offset).includes(GRAPHIC_CONTROL)) {
      Object.assign(frame, { transparent_index: null, disposal: 0 });
    }
    end = frame.data_offset + frame.data_length;
  }
  checkGridSize(size.width, size.height);
  return { size, frames, isCut: !file.includes(TRAILER, end) };
}

function colorsOf(palette: Buffer): Uint32Array {
  if (palette.length === 0) throw damaged('GIF', 'a frame has no palette');
  return Uint32Array.from({ length: palette.length / 3 }, (_, index) =>
    packColor(palette[index * 3], palette[index * 3 + 1], palette[index * 3 + 2]),
  );
}

/** Writes `values[index]` for each pixel of the frame that is not transparent. */
function draw(canvas: Uint32Array, { width }: Size, frame: GifFrame, file: Buffer, values: Uint32Array): void {
  const blocks = file.subarray(frame.data_offset, frame.data_offset + frame.data_length);
  const indices = unpackIndices(blocks, frame.width * frame.height);
  const passes = frame.interlaced ? [[0, 8], [4, 8], [2, 4], [1, 2]] : [[0, 1]]; // prettier-ignore
  let from = 0;
  for (const [first, step] of passes) {
    for (let y = first; y < frame.height; y += step) {
      const rowStart = (frame.y + y) * width + frame.x;
      for (let x = 0; x < frame.width; x++) {
        const index = indices[from++];
        if (index === frame.transparent_index) continue;
        if (index >= values.length) throw damaged('GIF', 'a pixel uses an entry that its palette lacks');
        canvas[rowStart + x] = values[index];
      }
    }
  }
}

function indexedPicture(
  size: Size,
  canvas: Uint32Array,
  colors: Uint32Array,
  background: number,
  options: DecodeOptions,
): Picture {
  const entries = new Uint32Array(Math.max(colors.length, background + 1));
  entries.set(colors);
  entries[background] = 0;
  const picture = palettePicture(size, canvas, entries, options);
  const labelOf = (color: number): string => {
    const label = picture.labelOf(color);
    return label === String(UNDRAWN) ? TRANSPARENT_LABEL : label;
  };
  return { ...picture, labelOf, palette: picture.palette?.slice(0, colors.length) };
}
