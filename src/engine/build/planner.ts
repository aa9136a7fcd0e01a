import type { Enumerators } from '../enumerate/enumerators';
import { InputError } from '../input-error';
import { buildBytes } from '../naming/collection';
import { FIXED_SCHEME, randomScheme } from '../naming/signature';
import { DEFAULT_MEMORY_BUDGET_MB, LONGEST_DEFAULT_SECONDS, MAX_MEMORY_BUDGET_MB, type IndexOptions } from '../types';
import { estimateBuild, type Estimate } from './estimate';
import type { Plan } from './plan';

const BYTES_PER_MB = 2 ** 20;
export const STEPS_PER_SECOND = 1e9;
/** By default a bounded index gets time in proportion to the grid, since the scan answers the rest anyway. */
const BOUNDED_SECONDS_PER_CELL = 2e-6;
const LEAST_BOUNDED_SECONDS = 1;
/** With this few colours the complete index is tried first, since it usually fits. */
const FEW_COLORS = 40;
const FIRST_BOUND = 8;
/** A bound that fills this share of a budget is close enough to the largest. */
const FULL_ENOUGH = 0.75;
/** What the sweep takes for a column between two rows, beyond the work on each location that both methods share. */
const SWEEP_STEPS_PER_COLUMN = 170;

/** Chooses the set-size bound and the algorithm, from the grid and the options alone. */
export class Planner {
  plan: Plan;
  /** Always for the witness method or for squares, so that a choice of method never changes the bound. */
  private estimate?: Estimate;

  constructor(
    private readonly enumerators: Enumerators,
    private readonly options: IndexOptions,
  ) {
    const { shape, method = 'auto', naming = 'verified', presenceOnly = false, maxSetSize } = options;
    const budgetMB = maxSetSize === undefined ? options.memoryBudgetMB : MAX_MEMORY_BUDGET_MB;
    this.plan = {
      algorithm: shape === 'square' ? 'squares' : 'witness',
      naming,
      scheme: FIXED_SCHEME,
      presenceOnly,
      maxSetSize: Math.min(maxSetSize ?? 0, enumerators.grid.colorCount),
      maxBytes: (budgetMB ?? DEFAULT_MEMORY_BUDGET_MB) * BYTES_PER_MB,
      expectedFingerprints: 0,
    };
    if (maxSetSize === undefined) this.findBound();
    if (this.plan.maxSetSize === 0) return;

    this.estimate ??= estimateBuild(enumerators, this.plan, Infinity) ?? this.refuseBound();
    const { enumerationSteps, fingerprints } = this.estimate;
    this.plan.expectedFingerprints = fingerprints;
    if (naming === 'monte-carlo') this.plan.scheme = randomScheme();
    if (shape === 'square' || method === 'witness') return;
    if (method === 'sweep' || this.sweepSteps() < enumerationSteps) this.plan.algorithm = 'sweep';
  }

  estimatedSteps(): number {
    return Math.max(this.estimate?.steps ?? 0, this.plan.algorithm === 'sweep' ? this.sweepSteps() : 0);
  }

  /** For when the sample was wrong, and the build outgrew its memory. */
  lowerBound(): void {
    const { maxSetSize } = this.plan;
    if (this.options.maxSetSize !== undefined) this.refuseBound();
    // Each try costs a whole budget, so a high bound falls fast.
    const lower = maxSetSize > FEW_COLORS ? Math.max(FEW_COLORS, maxSetSize / 8) : maxSetSize * 0.75;
    this.plan = { ...this.plan, maxSetSize: Math.floor(lower) };
  }

  private refuseBound(): never {
    throw new InputError(
      `indexing the sets of up to ${this.plan.maxSetSize} colours would take more than ${MAX_MEMORY_BUDGET_MB} MB; ` +
        'choose a smaller set size',
    );
  }

  private findBound(): void {
    const { colorCount, cells } = this.enumerators.grid;
    // Each colour is a fingerprint, with a location.
    if (buildBytes(colorCount, colorCount, this.plan.presenceOnly) > this.plan.maxBytes) return;
    const { timeBudgetSeconds } = this.options;
    const completeSeconds = timeBudgetSeconds ?? LONGEST_DEFAULT_SECONDS;
    const inProportion = Math.max(LEAST_BOUNDED_SECONDS, cells.length * BOUNDED_SECONDS_PER_CELL);
    const boundedSeconds = timeBudgetSeconds ?? Math.min(completeSeconds, inProportion);

    if (colorCount <= FEW_COLORS) {
      if (this.tryBound(colorCount, completeSeconds) > 1) this.searchBelow(colorCount, boundedSeconds);
      return;
    }
    this.searchBelow(colorCount + 1, boundedSeconds);
    const { maxSetSize } = this.plan;
    const isWithinReach = colorCount <= maxSetSize * Math.sqrt(completeSeconds / boundedSeconds / FULL_ENOUGH);
    if (maxSetSize < colorCount && isWithinReach) this.tryBound(colorCount, completeSeconds);
  }

  private searchBelow(limit: number, seconds: number): void {
    let tooLarge = limit;
    let bound = Math.min(FIRST_BOUND, limit - 1);
    while (this.plan.maxSetSize + 1 < tooLarge) {
      const load = this.tryBound(bound, seconds);
      if (load > 1) tooLarge = bound;
      else if (load >= FULL_ENOUGH && bound > FIRST_BOUND) return;
      // Costs grow as a power of the bound, from 1 to 2. A long jump assumes the worst. Failing that, halve the gap.
      const { maxSetSize: fits } = this.plan;
      const scaled = Math.floor(bound * (0.9 / load) ** (load < 0.3 || load > 1 ? 0.5 : 0.8));
      const guess = Math.min(limit - 1, load > 1 ? scaled : Math.max(scaled, fits + 1));
      bound = guess > fits && guess < tooLarge ? guess : (fits + tooLarge) >> 1;
    }
  }

  /** Returns the share of the tighter budget that the bound would take, and adopts the bound if that is at most 1. */
  private tryBound(maxSetSize: number, seconds: number): number {
    const trial = { ...this.plan, maxSetSize };
    const maxSteps = seconds * STEPS_PER_SECOND;
    const estimate = estimateBuild(this.enumerators, trial, maxSteps);
    const load = estimate ? Math.max(estimate.steps / maxSteps, estimate.bytes / trial.maxBytes) : Infinity;
    if (load <= 1) {
      this.plan = trial;
      this.estimate = estimate;
    }
    return load;
  }

  private sweepSteps(): number {
    const { width, height } = this.enumerators.frameFor('witness');
    return ((width * height * (Math.min(width, height) + 1)) / 2) * SWEEP_STEPS_PER_COLUMN;
  }
}
