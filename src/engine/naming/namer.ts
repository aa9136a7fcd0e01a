import type { LocationSink } from '../enumerate/enumerator';

/** Gives equal sets the same fingerprint number, and puts the locations in a collection. */
export interface Namer extends LocationSink {
  /** Names whatever is still waiting. */
  finish(): void;
}
