/** A grid's labels as two flat arrays, which cross threads at once even when there are millions. */
export interface PackedLabels {
  /** All labels in UTF-8, end to end. */
  bytes: Uint8Array;
  /** Where each label starts in `bytes`, and then where the last one ends. */
  offsets: Uint32Array;
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function labelAt({ bytes, offsets }: PackedLabels, color: number): string {
  return decoder.decode(bytes.subarray(offsets[color], offsets[color + 1]));
}

export function packLabels(labels: string[]): PackedLabels {
  const encoder = new TextEncoder();
  const bytes = encoder.encode(labels.join(''));
  const ascii = bytes.length === labels.reduce((sum, label) => sum + label.length, 0);
  const offsets = new Uint32Array(labels.length + 1);
  labels.forEach((label, color) => {
    offsets[color + 1] = offsets[color] + (ascii ? label.length : encoder.encode(label).length);
  });
  return { bytes, offsets };
}
