import { NONE } from '../compiled/resource.ts';
import type { Layout } from '../search/layout.ts';
import { Schedule } from '../search/schedule.ts';
import type { ReferencePlan } from '../timing/reference-plan.ts';
import { StepQueue } from './step-queue.ts';
import { Tally } from './tally.ts';

/** A schedule, and the minute before which each step does not start. */
interface Version {
  readonly schedule: Schedule;
  readonly floors: Float64Array;
}

function versionOf(layout: Layout, schedule: Schedule, floors: Float64Array): Version {
  schedule.layout.copy(layout);
  schedule.startEarliest(floors);
  return { schedule, floors: floors.slice() };
}

function copyStep({ schedule: from, floors }: Version, to: Version, step: number): void {
  const { layout, start, end, previous, next, blocker } = to.schedule;
  layout.choose(step, from.layout.mode[step]!);
  layout.absent[step] = from.layout.absent[step]!;
  start[step] = from.start[step]!;
  end[step] = from.end[step]!;
  previous[step] = from.previous[step]!;
  next[step] = from.next[step]!;
  blocker[step] = from.blocker[step]!;
  to.floors[step] = floors[step]!;
}

/**
 * A schedule that is changed in place, and then kept or undone. Only the steps that a change reaches are timed again,
 * so its price does not grow with the site. The machines' links hold the sequences; the layout's list is not kept up.
 */
export class Draft {
  readonly schedule: Schedule;
  readonly tally: Tally;
  /** Counts the steps that have been timed or looked at. */
  effort = 0;
  readonly #trial: Version;
  readonly #kept: Version;
  readonly #touched: StepQueue;
  readonly #stale: StepQueue;

  constructor({ model, layout }: Schedule, floors: Float64Array, reference: ReferencePlan) {
    this.#trial = versionOf(layout, new Schedule(model), floors);
    this.#kept = versionOf(layout, new Schedule(model), floors);
    this.schedule = this.#trial.schedule;
    this.tally = new Tally(this.schedule, reference);
    this.#touched = new StepQueue(floors.length);
    this.#stale = new StepQueue(floors.length);
  }

  /** The step that follows `ahead` on a machine, or its first. */
  behind(machine: number, ahead: number): number {
    return ahead === NONE ? this.schedule.firstOn[machine]! : this.schedule.next[ahead]!;
  }

  lift(step: number): void {
    const { layout, previous, next } = this.schedule;
    layout.absent[step] = 1;
    this.#touched.add(step);
    if (layout.minutes[step]! > 0) this.#link(layout.machine[step]!, previous[step]!, next[step]!);
    this.tally.update(step);
  }

  /** Puts a lifted step on a machine, behind `ahead`. The caller sees to it that this makes no cycle. */
  put(step: number, mode: number, ahead: number, floor: number): void {
    const { layout, previous, next, end } = this.schedule;
    layout.choose(step, mode);
    layout.absent[step] = 0;
    this.#trial.floors[step] = floor;
    // No real end, so that its followers are timed again even if it lands where it was.
    end[step] = -1;
    previous[step] = NONE;
    next[step] = NONE;
    this.#stale.add(step);
    if (layout.minutes[step] === 0) return;
    const machine = layout.machine[step]!;
    this.#link(machine, step, this.behind(machine, ahead));
    this.#link(machine, ahead, step);
  }

  /** Times up to so many of the steps that the changes have reached. True once none is left. */
  propagate(most: number): boolean {
    for (let done = 0; done < most && this.#stale.size > 0; done++) this.#time(this.#stale.take());
    return this.#stale.size === 0;
  }

  keep(): void {
    while (this.#touched.size > 0) copyStep(this.#trial, this.#kept, this.#touched.take());
    this.tally.keep();
    this.#kept.schedule.firstOn.set(this.schedule.firstOn);
  }

  undo(): void {
    while (this.#stale.size > 0) this.#stale.take();
    while (this.#touched.size > 0) copyStep(this.#kept, this.#trial, this.#touched.take());
    this.tally.undo();
    this.schedule.firstOn.set(this.#kept.schedule.firstOn);
  }

  #link(machine: number, ahead: number, behind: number): void {
    const { previous, next, firstOn } = this.schedule;
    if (ahead === NONE) firstOn[machine] = behind;
    else {
      // Only a machine's last step is held to the end of the scope.
      const isAtEnd = next[ahead] === NONE || behind === NONE;
      next[ahead] = behind;
      this.#touched.add(ahead);
      if (isAtEnd) this.tally.update(ahead);
    }
    if (behind === NONE) return;
    previous[behind] = ahead;
    this.#touched.add(behind);
    this.#stale.add(behind);
  }

  #time(step: number): void {
    const { schedule } = this;
    const { model, layout, start, end, next } = schedule;
    if (layout.absent[step]) return;
    const started = start[step]!;
    const ended = end[step]!;
    this.effort += 1;
    this.#touched.add(step);
    schedule.time(step, this.#trial.floors[step]!);
    if (start[step] === started && end[step] === ended) return;
    this.tally.update(step);
    if (next[step] !== NONE) this.#stale.add(next[step]!);
    for (let link = model.after.first[step]!; link < model.after.first[step + 1]!; link++)
      this.#stale.add(model.after.step[link]!);
  }
}
