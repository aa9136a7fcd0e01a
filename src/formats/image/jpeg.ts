import { decode as decodeJpeg } from 'jpeg-js';
import { checkGridSize } from '../../engine/grid';
import { damaged, orDamaged, truncated, unsupported } from '../decode-error';
import { isExif, turnUpright } from './orientation';
import { firstChannel, grayPicture, rgbaPicture, type Frame } from './picture';

const START_OF_SCAN = 0xda;
const EXIF_SEGMENT = 0xe1;
const ADOBE_SEGMENT = 0xee;
const PROGRESSIVE = 0xc2;
/** These lie among the start-of-frame markers, 0xc0 to 0xcf, and are not frames. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
const END_OF_IMAGE = Buffer.of(0xff, 0xd9);
/** A block of 64 pixels takes at least one bit. */
const MOST_PIXELS_A_BYTE = 64 * 8;

export const LOSSY_NOTE = 'Lossy compression splits one colour into many; reducing the colours may help.';

export function readJpeg(file: Buffer): Frame[] {
  const { segments, scanAt } = readSegments(file);
  const frame = segments.find(({ marker }) => marker >> 4 === 0xc && !NOT_FRAMES.includes(marker));
  if (!frame || frame.data.length < 6) throw damaged('JPEG', 'it has no frame header');
  if (frame.marker > PROGRESSIVE) throw unsupported(frame.marker > 0xc8 ? 'arithmetic-coded JPEG' : 'lossless JPEG');
  const [precision, , , , , channels] = frame.data;
  if (precision !== 8) throw unsupported(`${precision}-bit JPEG`);
  const size = { width: frame.data.readUInt16BE(3), height: frame.data.readUInt16BE(1) };
  checkGridSize(size.width, size.height);
  const pixels = size.width * size.height;
  if (!file.includes(END_OF_IMAGE, scanAt) || pixels > (file.length - scanAt) * MOST_PIXELS_A_BYTE) {
    throw truncated('JPEG');
  }

  // jpeg-js takes three channels for YCbCr even when an Adobe segment says that they are RGB.
  const adobe = segments.find(({ marker }) => marker === ADOBE_SEGMENT);
  const colorTransform = channels === 3 && adobe?.data[11] === 0 ? false : undefined;
  const limits = { maxResolutionInMP: (pixels + 1) / 1e6, maxMemoryUsageInMB: 64 + (pixels * 32) / 2 ** 20 };
  const image = orDamaged('JPEG', () => decodeJpeg(file, { useTArray: true, colorTransform, ...limits }));
  const picture =
    channels === 1
      ? grayPicture(image, firstChannel(image.data), (sample) => sample / 0xff)
      : rgbaPicture(image, image.data);
  const kind = channels === 1 ? 'grey' : channels === 4 ? 'CMYK, converted to RGB' : 'colour';
  const exif = segments.find(({ marker }) => marker === EXIF_SEGMENT);
  return [turnUpright({ picture, notes: [`Read as JPEG: ${kind}.`, LOSSY_NOTE] }, exif?.data)];
}

interface Segment {
  marker: number;
  data: Buffer;
}

/** The first segment of each kind before the first scan. XMP shares its marker with Exif, and is passed over. */
function readSegments(file: Buffer): { segments: Segment[]; scanAt: number } {
  const segments: Segment[] = [];
  for (let at = 2; at + 4 <= file.length;) {
    const marker = file[at + 1];
    if (file[at] !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker === START_OF_SCAN) return { segments, scanAt: at };
    const end = at + 2 + file.readUInt16BE(at + 2);
    const data = file.subarray(at + 4, end);
    const isRepeat = segments.some((segment) => segment.marker === marker);
    if (!isRepeat && (marker !== EXIF_SEGMENT || isExif(data))) segments.push({ marker, data });
    at = end;
  }
  throw truncated('JPEG');
}
