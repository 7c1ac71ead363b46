import type { Random } from '@parley/anytime';
import { NONE } from '../compiled/resource.ts';
import type { Schedule } from '../search/schedule.ts';

/** The share of picks that look anywhere, so that every layout can be reached. */
const BLIND_SHARE = 0.1;

/** Picks the steps of a schedule whose move is likeliest to pay. */
export class StepPicker {
  /** Steps whose end costs something, or breaks a hard limit. */
  readonly #costly: number[] = [];

  readonly #isInFocus: Uint8Array;

  constructor(
    private schedule: Schedule,
    private readonly random: Random,
    private readonly focus?: readonly number[],
  ) {
    this.#isInFocus = new Uint8Array(schedule.start.length).fill(Number(!focus));
    for (const step of focus ?? []) this.#isInFocus[step] = 1;
  }

  watch(schedule: Schedule): void {
    this.schedule = schedule;
    this.#costly.length = 0;
  }

  anyStep(): number {
    const { focus } = this;
    return focus ? focus[this.random.below(focus.length)]! : this.random.below(this.schedule.start.length);
  }

  costlyStep(): number {
    if (this.#costly.length === 0) this.#findCostly();
    return this.#costly[this.random.below(this.#costly.length)]!;
  }

  /** A step on the path of delays behind a costly one; with `isQueued`, one that waits for its machine. */
  criticalStep(isQueued: boolean): number {
    const { blocker, previous, layout } = this.schedule;
    const { random } = this;
    let [chosen, seen] = [NONE, 0];
    let step = random.fraction() < BLIND_SHARE ? NONE : this.costlyStep();
    if (step !== NONE && this.#waitsOnPurpose()) return this.#crowdedStep();
    for (; step !== NONE && !layout.absent[step]; step = blocker[step]!) {
      if (isQueued && (blocker[step] === NONE || blocker[step] !== previous[step])) continue;
      if (this.#isInFocus[step] && random.below(++seen) === 0) chosen = step;
    }
    return chosen === NONE ? this.anyStep() : chosen;
  }

  #waitsOnPurpose(): boolean {
    const { model, lateness, cost, leastCost } = this.schedule;
    return !model.costs.isRegular && lateness === 0 && this.random.fraction() * cost > leastCost / 2;
  }

  /** Where work is early, any step that follows the one before it without a gap may be in the way. */
  #crowdedStep(): number {
    const { previous, start, end, setup } = this.schedule;
    let step = this.anyStep();
    for (let tries = 0; tries < 8; tries++, step = this.anyStep())
      if (previous[step] !== NONE && end[previous[step]!]! + setup[step]! >= start[step]!) break;
    return step;
  }

  #findCostly(): void {
    const schedule = this.schedule;
    const { model, layout, start, end, orderEnd, lastStep } = schedule;
    const { costs, orderOf } = model;
    const isCostly = (step: number): boolean => {
      const order = orderOf[step]!;
      if (schedule.lateness > 0) return schedule.latenessOf(step) > 0;
      if (model.isMakespan) return end[step] === schedule.makespan;
      if (step === lastStep[order] && costs.ofOrder(order, orderEnd[order]!) > 0) return true;
      return costs.hasStepCosts && costs.tardinessOfStep(step, start[step]!, end[step]!) > 0;
    };
    for (let step = 0; step < start.length; step++)
      if (!layout.absent[step] && isCostly(step)) this.#costly.push(step);
    if (this.#costly.length === 0) this.#costly.push(this.anyStep());
  }
}
