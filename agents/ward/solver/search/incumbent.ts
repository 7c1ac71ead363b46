import type { Line } from '../compiled/grid.ts';
import { tolerance } from '../compiled/weighting.ts';
import type { Draft } from './draft.ts';

/** Allows for the rounding in a bound, which is a sum over all nurses and posts. */
const BOUND_SLACK = 1e-5;

/** The best roster so far, and the best bound on any roster. */
export class Incumbent {
  bound = -Infinity;
  /** By post: what one more nurse costs in the relaxation, if that was solved. */
  prices: Float64Array | undefined;

  constructor(readonly draft: Draft) {}

  get cost(): number {
    return this.draft.cost;
  }

  get isOptimal(): boolean {
    return !this.isBeatable(this.bound);
  }

  /** Takes the lines if they are no worse; equal ones let the search drift along a plateau. */
  offer(lines: readonly Line[], cost: number): void {
    if (cost <= this.cost + tolerance(cost)) this.draft.setLines(lines);
  }

  raiseBound(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.cost));
  }

  /** The least cost that a roster can have, given this bound. */
  roundUp(bound: number): number {
    const { costStep } = this.draft.model.weighting;
    const safe = bound - BOUND_SLACK - tolerance(bound);
    return costStep > 0 ? Math.ceil(safe / costStep) * costStep : safe;
  }

  isBeatable(bound: number): boolean {
    const { cost } = this;
    const margin = this.draft.model.weighting.costStep / 2 || 2 * BOUND_SLACK;
    return this.roundUp(bound) < cost - margin - 2 * tolerance(cost);
  }
}
