import { unzipSync } from 'node:zlib';
import { damaged } from './decode-error';

/** Unpacks zlib or gzip data of a known size, and stops as soon as there is more. */
export function inflateExactly(data: Uint8Array, size: number, format: string): Buffer {
  let inflated: Buffer;
  try {
    inflated = unzipSync(data, { maxOutputLength: size, chunkSize: Math.max(size + 1, 64) });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw damaged(format, 'it has more data than its size calls for');
    throw damaged(format, `its data cannot be decompressed (${message})`);
  }
  if (inflated.length < size) throw damaged(format, 'it has less data than its size calls for');
  return inflated;
}
