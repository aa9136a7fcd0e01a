import type { Enumerators } from '../enumerate/enumerators';
import { InputError } from '../input-error';
import { buildBytes } from '../naming/collection';
import { FIXED_SCHEME, randomScheme } from '../naming/signature';
import {
  DEFAULT_MEMORY_BUDGET_MB,
  DEFAULT_TIME_BUDGET_SECONDS,
  MAX_MEMORY_BUDGET_MB,
  type IndexOptions,
} from '../types';
import { estimateBuild } from './estimate';
import type { Plan } from './plan';

const BYTES_PER_MB = 2 ** 20;
export const STEPS_PER_SECOND = 1e9;
/** With this few colours the complete index is tried first, since it usually fits. */
const FEW_COLORS = 40;
const FIRST_BOUND = 8;
/** A bound that fills this share of a budget is close enough to the largest. */
const FULL_ENOUGH = 0.75;
const LEAST_SWEEP_STEPS_PER_COLUMN = 50;

/** Chooses the set-size bound and the algorithm, from the grid and the options alone. */
export class Planner {
  plan: Plan;
  /** The estimated work of the plan, where one was needed to make it. */
  private steps?: number;

  constructor(
    private readonly enumerators: Enumerators,
    private readonly options: IndexOptions,
  ) {
    const { shape, method = 'auto', naming = 'verified', presenceOnly = false, maxSetSize } = options;
    const budgetMB = maxSetSize === undefined ? options.memoryBudgetMB : MAX_MEMORY_BUDGET_MB;
    // The bound is always found with the same algorithm and codes, so a choice of method never changes it.
    this.plan = {
      algorithm: shape === 'square' ? 'squares' : 'witness',
      naming,
      scheme: FIXED_SCHEME,
      presenceOnly,
      maxSetSize: Math.min(maxSetSize ?? 0, enumerators.grid.colorCount),
      maxBytes: (budgetMB ?? DEFAULT_MEMORY_BUDGET_MB) * BYTES_PER_MB,
    };
    if (maxSetSize === undefined) this.findBound();
    if (this.plan.maxSetSize === 0) return;
    if (shape !== 'square' && (method === 'sweep' || (method === 'auto' && this.isSweepFaster()))) {
      this.plan = { ...this.plan, algorithm: 'sweep' };
      this.steps = Math.max(this.steps ?? 0, this.fullSweepSteps());
    }
    if (naming === 'monte-carlo') this.plan = { ...this.plan, scheme: randomScheme() };
  }

  estimatedSteps(): number {
    if (this.plan.maxSetSize === 0) return 0;
    return (this.steps ??= estimateBuild(this.enumerators, this.plan, Infinity).steps);
  }

  /** For when the sample was wrong, and the build outgrew its memory. */
  lowerBound(): void {
    const { maxSetSize } = this.plan;
    if (this.options.maxSetSize !== undefined) {
      throw new InputError(
        `an index of the sets of up to ${maxSetSize} colours needs more than ${MAX_MEMORY_BUDGET_MB} MB; ` +
          'choose a smaller set size',
      );
    }
    // Each try costs a whole budget, so a high bound falls fast.
    const lower = maxSetSize > FEW_COLORS ? Math.max(FEW_COLORS, maxSetSize / 8) : maxSetSize * 0.75;
    this.plan = { ...this.plan, maxSetSize: Math.floor(lower) };
  }

  private findBound(): void {
    const { colorCount } = this.enumerators.grid;
    const { maxBytes, presenceOnly } = this.plan;
    // Each colour is a fingerprint, with a location.
    if (buildBytes(colorCount, colorCount, presenceOnly) > maxBytes) return;
    const maxSteps = (this.options.timeBudgetSeconds ?? DEFAULT_TIME_BUDGET_SECONDS) * STEPS_PER_SECOND;
    let tooLarge = colorCount + 1;
    let bound = colorCount <= FEW_COLORS ? colorCount : FIRST_BOUND;
    while (this.plan.maxSetSize + 1 < tooLarge) {
      const trial = { ...this.plan, maxSetSize: bound };
      const { steps, bytes } = estimateBuild(this.enumerators, trial, maxSteps);
      const load = Math.max(steps / maxSteps, bytes / maxBytes);
      if (load <= 1) {
        this.plan = trial;
        this.steps = steps;
        if (load >= FULL_ENOUGH && bound > FIRST_BOUND) return;
      } else tooLarge = bound;
      // Costs grow about as the square of the bound. Where that guess is of no use, halve the gap.
      const guess = Math.min(
        colorCount,
        Math.max(Math.floor(bound * Math.sqrt(0.9 / load)), load <= 1 ? bound + 1 : 0),
      );
      const { maxSetSize: fits } = this.plan;
      bound = guess > fits && guess < tooLarge ? guess : (fits + tooLarge) >> 1;
    }
  }

  /** The least that a sweep over every pair of rows takes. */
  private fullSweepSteps(): number {
    const { width, height } = this.enumerators.frameFor('witness');
    return ((width * height * Math.min(width, height)) / 2) * LEAST_SWEEP_STEPS_PER_COLUMN;
  }

  private isSweepFaster(): boolean {
    const witnessSteps = this.estimatedSteps();
    if (this.fullSweepSteps() > witnessSteps) return false;
    return estimateBuild(this.enumerators, { ...this.plan, algorithm: 'sweep' }, witnessSteps).steps < witnessSteps;
  }
}
