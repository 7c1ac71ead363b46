import type { Budget } from '@parley/anytime';
import type { Model } from '../compiled/model.ts';
import { NONE } from '../compiled/resource.ts';
import type { Schedule } from '../search/schedule.ts';
import { ConvexTiming } from './convex-timing.ts';
import { lastFreeStart } from './last-free-start.ts';

const NANOSECONDS_PER_STEP = 150;
const NANOSECONDS_PER_ARC = 12;

/**
 * Puts the right idle time into a schedule whose steps start as early as they can. Its events are the starts
 * of the steps, and the end of each order that has several last steps.
 */
export class IdleTime {
  readonly #timing: ConvexTiming;
  readonly #hasBreaks: boolean;
  /** By order: nothing but one step can end it. */
  readonly #hasOneEnd: boolean[];

  constructor(private readonly model: Model) {
    const { steps, orders, after, costs } = model;
    const targets = [...costs.startTargets, ...costs.endTargets].flat().length;
    this.#timing = new ConvexTiming({
      events: steps.length + orders.length,
      arcs: after.step.length + 2 * steps.length,
      bends: targets + 2 * orders.length,
    });
    this.#hasBreaks = model.resources.some(({ hours }) => hours !== null);
    this.#hasOneEnd = orders.map(
      (_, order) =>
        model.settledEnd[order] === 0 &&
        model.stepsOf(order).filter((step) => model.isLast(step)).length === 1,
    );
  }

  /** The schedule must be priced, and is priced again. */
  insert(schedule: Schedule, budget: Budget): void {
    const { list, absent } = schedule.layout;
    const timing = this.#timing;
    if (this.#hasBreaks) this.#jumpBreaks(schedule);
    timing.clear();
    for (let order = 0; order < this.#hasOneEnd.length; order++) {
      if (absent[this.model.firstStep[order]!] || this.#hasOneEnd[order]) continue;
      const { due, lateRate } = this.model.costs;
      timing.addEvent(list.length + order, schedule.orderEnd[order]!, Infinity, 0);
      timing.addTarget(list.length + order, due[order]!, 0, lateRate[order]!);
    }
    for (let place = list.length - 1; place >= 0; place--) {
      const step = list[place]!;
      if (absent[step]) continue;
      this.#addStep(schedule, step);
      this.#addArcs(schedule, step);
      timing.settle(step);
    }
    for (let step = 0; step < list.length; step++) {
      if (absent[step]) continue;
      schedule.end[step]! += timing.time[step]! - schedule.start[step]!;
      schedule.start[step] = timing.time[step]!;
    }
    schedule.price();
    budget.spend(
      NANOSECONDS_PER_STEP * list.length * (this.#hasBreaks ? 3 : 1) + NANOSECONDS_PER_ARC * timing.effort,
    );
  }

  /** Across a break costs are not convex, so work first goes as late as it can for free. */
  #jumpBreaks(schedule: Schedule): void {
    const { layout, start, end, orderEnd } = schedule;
    const { costs, orderOf, resources, steps } = this.model;
    for (let place = layout.list.length - 1; place >= 0; place--) {
      const step = layout.list[place]!;
      const order = orderOf[step]!;
      if (layout.absent[step] || !costs.paysToWait[order] || steps[step]!.pastRuns.length > 0) continue;
      const wished = costs.endTargets[step]!.reduce((last, { at }) => Math.max(last, at), costs.due[order]!);
      const freeEnd = Math.max(orderEnd[order]!, costs.lateRate[order]! > 0 ? costs.due[order]! : wished);
      const minutes = layout.minutes[step]!;
      start[step] = lastFreeStart(schedule, step, start, freeEnd);
      end[step] =
        minutes > 0 ? resources[layout.machine[step]!]!.endFor(start[step]!, minutes) : start[step]!;
    }
    schedule.price();
  }

  #addStep(schedule: Schedule, step: number): void {
    const { costs, orderOf, settledEnd } = this.model;
    const timing = this.#timing;
    const [start, order] = [schedule.start[step]!, orderOf[step]!];
    const length = schedule.end[step]! - start;
    timing.addEvent(step, start, start + this.#mostWait(schedule, step), -costs.inventoryRate[step]!);
    for (const { at, earlinessCost, tardinessCost } of costs.startTargets[step]!)
      timing.addTarget(step, at, earlinessCost, tardinessCost);
    for (const { at, earlinessCost, tardinessCost } of costs.endTargets[step]!)
      timing.addTarget(step, at - length, earlinessCost, tardinessCost);
    if (step !== schedule.lastStep[order] || schedule.end[step]! < settledEnd[order]!) return;
    const lateRate = this.#hasOneEnd[order] ? costs.lateRate[order]! : 0;
    timing.addTarget(step, costs.due[order]! - length, costs.earlyRate[order]!, lateRate);
  }

  #addArcs({ layout, start, end, next, setup }: Schedule, step: number): void {
    const { after, transport, orderOf } = this.model;
    const length = end[step]! - start[step]!;
    for (let link = after.first[step]!; link < after.first[step + 1]!; link++) {
      const later = after.step[link]!;
      const journey = transport.between(layout.machine[step]!, layout.machine[later]!);
      this.#timing.addArc(step, later, length + after.lag[link]! + journey);
    }
    if (next[step] !== NONE) this.#timing.addArc(step, next[step]!, length + setup[next[step]!]!);
    if (!this.#hasOneEnd[orderOf[step]!] && this.model.isLast(step))
      this.#timing.addArc(step, start.length + orderOf[step]!, length);
  }

  /** A step keeps its deadline and its pin, and stays within its working period. */
  #mostWait(schedule: Schedule, step: number): number {
    const { layout, start, end, next, setup } = schedule;
    const { latestStart, resources, steps } = this.model;
    const wait = Math.min(latestStart[step]! - start[step]!, schedule.latestEndOf(step) - end[step]!);
    const resource = resources[layout.machine[step]!]!;
    const minutes = layout.minutes[step]!;
    if (end[step]! - start[step]! > minutes || steps[step]!.pastRuns.length > 0) return 0;
    if (!resource.hours || minutes === 0) return wait;
    const breakAt = resource.hours.breakAfter(start[step]!);
    const following = next[step]!;
    const isAcrossBreak = following !== NONE && start[following]! >= breakAt;
    const setupAt = isAcrossBreak ? resource.lastEndBefore(start[following]!, setup[following]!) : Infinity;
    return Math.min(wait, breakAt - end[step]!, setupAt - end[step]!);
  }
}
