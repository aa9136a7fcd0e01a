import { WorkMeter, type Enumerator } from '../enumerate/enumerator';
import type { Enumerators } from '../enumerate/enumerators';
import { Collection } from '../naming/collection';
import { HashNamer } from '../naming/hash-namer';
import type { Namer } from '../naming/namer';
import { RadixNamer } from '../naming/radix-namer';
import { ColorCodes } from '../naming/signature';
import type { Plan } from './plan';

/** An enumerator, a namer and a collection, joined as a plan says. It throws `OverBudget` when it outgrows the plan. */
export class Collector {
  readonly collection: Collection;
  readonly meter: WorkMeter;
  private readonly namer: Namer;
  private readonly enumerator: Enumerator;

  /** A sample gives the most steps that it may take. */
  constructor(enumerators: Enumerators, plan: Plan, sample?: { maxSteps: number }) {
    const { algorithm, naming } = plan;
    const codes = new ColorCodes(plan.scheme, enumerators.grid.colorCount);
    const keepsColors = naming === 'deterministic' || (naming === 'verified' && !codes.exact);
    // The pool's size depends on how rows are shared out, so it may stop a sample but never a build.
    const maxPoolBytes = sample ? plan.maxBytes : Infinity;
    const frame = enumerators.frameFor(algorithm);
    this.collection = new Collection(frame, plan.presenceOnly, keepsColors, plan.maxBytes, maxPoolBytes);
    this.collection.reserve(plan.expectedFingerprints);
    const SuitableNamer = naming === 'deterministic' && !sample ? RadixNamer : HashNamer;
    this.namer = new SuitableNamer(this.collection, codes.table());
    this.meter = new WorkMeter(sample?.maxSteps);
    this.enumerator = enumerators.create(algorithm, plan.maxSetSize, this.namer, this.meter, sample !== undefined);
  }

  /** Rows must come in ascending order. */
  collectRow(row: number): void {
    this.enumerator.enumerateRow(row);
  }

  /** Brings the collection up to date with the rows so far. */
  flush(): Collection {
    this.namer.flush();
    this.collection.checkBudget();
    return this.collection;
  }
}
