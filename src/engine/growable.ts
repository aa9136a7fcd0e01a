/** The array itself if it is long enough, or else a copy at least twice as long. */
export function withRoomFor(array: Int32Array, length: number): Int32Array {
  return length <= array.length ? array : grown(array, length);
}

function grown(array: Int32Array, length: number): Int32Array {
  const copy = new Int32Array(Math.max(length, 2 * array.length));
  copy.set(array);
  return copy;
}
