import { OverBudget } from '../enumerate/enumerator';
import type { Enumerators } from '../enumerate/enumerators';
import { buildBytes } from '../naming/collection';
import { Collector } from './collector';
import type { Plan } from './plan';

const ROWS_PER_SAMPLE = 40;
const FEWEST_SAMPLES = 2;
const MOST_SAMPLES = 32;
const GOLDEN_RATIO = 0.618034;

const STEPS_PER_LOCATION = 100;
const STEPS_PER_FINGERPRINT = 240;
const STEPS_PER_KEPT_COLOR = 2;
/** Lists and tables with an entry for each colour. */
const BYTES_PER_COLOR = 24;
const BYTES_PER_LIST_ENTRY = 16;
const BYTES_PER_KEPT_COLOR = { hashed: 4, sorted: 24 };

export interface Estimate {
  steps: number;
  /** The part of the steps that depends on the method. */
  enumerationSteps: number;
  bytes: number;
  fingerprints: number;
}

const TOO_MUCH: Estimate = { steps: Infinity, enumerationSteps: 0, bytes: Infinity, fingerprints: 0 };

/** What a build would cost, from a sample of its rows. It gives up early on one that is far past the limits. */
export function estimateBuild(enumerators: Enumerators, plan: Plan, maxSteps: number): Estimate {
  const { width, height, colorCount } = enumerators.frameFor(plan.algorithm);
  const longestList = Math.min(
    plan.maxSetSize + 1,
    plan.algorithm === 'squares' ? Math.min(width, height) ** 2 : height,
  );
  const fixedBytes = colorCount * BYTES_PER_COLOR + width * longestList * BYTES_PER_LIST_ENTRY;
  if (fixedBytes > plan.maxBytes) return TOO_MUCH;

  const samples = Math.min(MOST_SAMPLES, height, Math.max(FEWEST_SAMPLES, Math.ceil(height / ROWS_PER_SAMPLE)));
  const scale = height / samples;
  const samplePlan = { ...plan, maxBytes: (1.5 * plan.maxBytes) / (plan.presenceOnly ? 1 : scale) };
  const collector = new Collector(enumerators, samplePlan, { maxSteps: maxSteps / scale });
  const { collection, meter } = collector;
  let knownAtHalf = 0;
  try {
    for (let sample = 0; sample < samples; sample++) {
      if (sample === samples >> 1) knownAtHalf = collection.fingerprintCount;
      // One row from each stretch, at a place that never falls in step with a tile map's period.
      const start = Math.floor(sample * scale);
      const length = Math.floor((sample + 1) * scale) - start;
      collector.collectRow(start + Math.floor(((0.5 + sample * GOLDEN_RATIO) % 1) * length));
      collector.flush();
    }
  } catch (error) {
    if (error instanceof OverBudget) return TOO_MUCH;
    throw error;
  }

  // Sets repeat, so their number grows more slowly than the rows. How it grew within the sample says how much.
  const growth = Math.min(1, Math.log2(collection.fingerprintCount / knownAtHalf) + 0.25) || 1;
  const fingerprints = Math.min(2 ** colorCount, collection.fingerprintCount * scale ** growth);
  const locations = collection.locationCount * scale;
  const keptColors = (collection.colorPoolLength * fingerprints) / Math.max(1, collection.fingerprintCount);
  const bytesPerKeptColor = BYTES_PER_KEPT_COLOR[plan.naming === 'deterministic' ? 'sorted' : 'hashed'];
  const enumerationSteps = meter.steps * scale;
  return {
    enumerationSteps,
    fingerprints,
    steps:
      enumerationSteps +
      locations * STEPS_PER_LOCATION +
      fingerprints * STEPS_PER_FINGERPRINT +
      keptColors * STEPS_PER_KEPT_COLOR,
    bytes: fixedBytes + buildBytes(locations, fingerprints, plan.presenceOnly) + keptColors * bytesPerKeptColor,
  };
}
