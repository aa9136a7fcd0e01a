import type { Enumerators } from '../enumerate/enumerators';
import { buildBytes } from '../naming/collection';
import { unlessOverBudget } from './build-alone';
import { Collector } from './collector';
import type { Plan } from './plan';

const ROWS_PER_SAMPLE = 40;
const FEWEST_SAMPLES = 2;
const MOST_SAMPLES = 32;
const GOLDEN_RATIO = 0.618034;
/** A sample stops once the rows so far would alone take this many budgets, or once it holds this share of one. */
const HOPELESS = 1.25;
const MOST_SHARE_HELD = 1 / 8;

const STEPS_PER_LOCATION = 100;
const STEPS_PER_FINGERPRINT = 240;
/** Past 64 colours, for a set that is met again. */
const STEPS_PER_CHECK = 100;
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

/** What a build would cost, from a sample of its rows. Undefined when that is plainly past the limits. */
export function estimateBuild(enumerators: Enumerators, plan: Plan, maxSteps: number): Estimate | undefined {
  const { width, height, colorCount } = enumerators.frameFor(plan.algorithm);
  const mostCells = plan.algorithm === 'squares' ? Math.min(width, height) ** 2 : height;
  const listEntries = width * Math.min(plan.maxSetSize + 1, mostCells);
  const fixedBytes = colorCount * BYTES_PER_COLOR + listEntries * BYTES_PER_LIST_ENTRY;
  if (fixedBytes > plan.maxBytes) return undefined;

  const samples = Math.min(MOST_SAMPLES, height, Math.max(FEWEST_SAMPLES, Math.ceil(height / ROWS_PER_SAMPLE)));
  const scale = height / samples;
  const maxBytes = plan.maxBytes * Math.max(MOST_SHARE_HELD, HOPELESS / scale);
  const collector = new Collector(enumerators, { ...plan, maxBytes }, { maxSteps: maxSteps / scale });
  return unlessOverBudget(() => {
    const fingerprintsAfter = [0];
    let estimate: Estimate | undefined;
    for (let sample = 0; sample < samples; sample++) {
      if (estimate && Math.max(estimate.steps / maxSteps, estimate.bytes / plan.maxBytes) > HOPELESS) return undefined;
      collector.collectRow(sampledRow(sample, scale));
      fingerprintsAfter.push(collector.flush().fingerprintCount);
      const fingerprints = Math.min(2 ** colorCount, scaledFingerprints(fingerprintsAfter, scale));
      estimate = scaledEstimate(collector, plan, scale, fingerprints);
      estimate.bytes += fixedBytes;
    }
    return estimate;
  });
}

/** One row from each stretch, at a place that never falls in step with a tile map's period. */
function sampledRow(sample: number, scale: number): number {
  const start = Math.floor(sample * scale);
  const length = Math.floor((sample + 1) * scale) - start;
  return start + Math.floor(((0.5 + sample * GOLDEN_RATIO) % 1) * length);
}

/** Sets repeat, so their number grows more slowly than the rows. How it grew within the sample says how much. */
function scaledFingerprints(fingerprintsAfter: number[], scale: number): number {
  const rows = fingerprintsAfter.length - 1;
  const [atHalf, atEnd] = [fingerprintsAfter[rows >> 1], fingerprintsAfter[rows]];
  // One row tells nothing of growth, so it counts only for itself.
  if (rows === 1 || atEnd === 0) return atEnd;
  return atEnd * scale ** Math.min(1, Math.log2(atEnd / atHalf) + 0.25);
}

function scaledEstimate({ collection, meter }: Collector, plan: Plan, scale: number, fingerprints: number): Estimate {
  const locations = collection.locationCount * scale;
  const keptColors = (collection.colorPoolLength * fingerprints) / Math.max(1, collection.fingerprintCount);
  const bytesPerKeptColor = BYTES_PER_KEPT_COLOR[plan.naming === 'deterministic' ? 'sorted' : 'hashed'];
  const enumerationSteps = meter.steps * scale;
  const checks = collection.keepsColors ? locations - fingerprints : 0;
  const namingSteps =
    fingerprints * STEPS_PER_FINGERPRINT + checks * STEPS_PER_CHECK + keptColors * STEPS_PER_KEPT_COLOR;
  return {
    steps: enumerationSteps + locations * STEPS_PER_LOCATION + namingSteps,
    enumerationSteps,
    bytes: buildBytes(locations, fingerprints, plan.presenceOnly) + keptColors * bytesPerKeptColor,
    fingerprints,
  };
}
