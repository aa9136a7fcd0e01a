/**
 * Receives locations as the paper's sequences φ: a list of distinct colours, and locations whose fingerprints are
 * ever longer prefixes of it.
 */
export interface LocationSink {
  startSequence(): void;
  /** The location's fingerprint is the first `size` of `colors`. Its right and bottom are exclusive. */
  add(colors: Int32Array, size: number, left: number, top: number, right: number, bottom: number): void;
}

/** Finds locations row by row. Each location belongs to exactly one row, so rows can be sampled or shared out. */
export interface Enumerator {
  /** Rows must be asked for in ascending order. */
  enumerateRow(row: number): void;
}

/** Thrown to abandon a build, or a trial of one, that has outgrown its budget. */
export class OverBudget extends Error {}

/** Counts steps of work, each weighted to take about a nanosecond on a modest machine, so that no decision depends on a clock. */
export class WorkMeter {
  steps = 0;

  constructor(private readonly limit = Infinity) {}

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.limit) throw new OverBudget();
  }
}

/** Further than any row, column or size. */
export const FAR = 1 << 20;
