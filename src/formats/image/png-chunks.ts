import { damaged, truncated, unsupported } from '../decode-error';

export const PNG_SIGNATURE_LENGTH = 8;
/** Length, type and checksum. */
const FRAME_BYTES = 12;
/** The chunks that decide the pixels. A wrong checksum on any other does no harm, and viewers pass over it. */
const NEEDED = ['IHDR', 'PLTE', 'tRNS', 'IDAT'];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let bits = byte;
  for (let step = 0; step < 8; step++) bits = bits & 1 ? 0xedb88320 ^ (bits >>> 1) : bits >>> 1;
  return bits;
});

export interface PngChunks {
  header: Buffer;
  palette?: Buffer;
  transparency?: Buffer;
  /** The data of every IDAT chunk, joined. */
  data: Buffer;
  animated: boolean;
  bytesAfterEnd: number;
}

/** Walks the chunks and checks them, because pngjs gives one message for most faults. */
export function readPngChunks(file: Buffer): PngChunks {
  const first = new Map<string, Buffer>();
  const data = Buffer.allocUnsafe(file.length);
  let dataLength = 0;
  let animated = false;
  let at = PNG_SIGNATURE_LENGTH;
  for (let type = ''; type !== 'IEND';) {
    if (at + FRAME_BYTES > file.length) throw truncated('PNG');
    const end = at + FRAME_BYTES + file.readUInt32BE(at);
    type = file.toString('latin1', at + 4, at + 8);
    if (!/^[A-Za-z]{4}$/.test(type)) throw damaged('PNG', `no chunk starts at byte ${at}`);
    if (end > file.length) throw truncated('PNG');
    if (NEEDED.includes(type)) {
      if (crc32(file, at + 4, end - 4) !== file.readInt32BE(end - 4)) {
        throw damaged('PNG', `the checksum of its ${type} chunk is wrong`);
      }
      if (type === 'IDAT') dataLength += file.copy(data, dataLength, at + 8, end - 4);
      else if (!first.has(type)) first.set(type, file.subarray(at + 8, end - 4));
    } else if (type === 'CgBI') {
      throw unsupported("Apple's CgBI variant of PNG");
    } else if (type !== 'IEND' && /^[A-Z]/.test(type)) {
      throw damaged('PNG', `it has an unknown critical chunk, ${type}`);
    }
    animated ||= type === 'acTL';
    at = end;
  }
  const header = first.get('IHDR');
  if (header?.length !== 13) throw damaged('PNG', 'it has no valid IHDR chunk');
  if (dataLength === 0) throw damaged('PNG', 'it has no image data');
  return {
    header,
    palette: first.get('PLTE'),
    transparency: first.get('tRNS'),
    data: data.subarray(0, dataLength),
    animated,
    bytesAfterEnd: file.length - at,
  };
}

/** The pieces of a chunk whose checksum is left at zero. */
export function uncheckedChunk(type: string, data: Buffer): Buffer[] {
  const start = Buffer.alloc(8);
  start.writeUInt32BE(data.length);
  start.write(type, 4, 'latin1');
  return [start, data, Buffer.alloc(4)];
}

function crc32(bytes: Buffer, start: number, end: number): number {
  let crc = -1;
  for (let at = start; at < end; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
