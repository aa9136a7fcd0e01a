/** A fault in what the user gave us. Its message is written for people and shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}
