import type { Schedule } from '../search/schedule.ts';
import type { SearchContext } from '../search/search-context.ts';
import { IdleTime } from '../timing/idle-time.ts';

const NANOSECONDS_PER_SCHEDULE = 800;
const NANOSECONDS_PER_STEP = 42;
const NANOSECONDS_PER_STEP_WITH_BREAKS = 120;

/** So small that it only decides between plans of one cost. */
const MOVE_CHARGE = 1e-5;

/** Gives a layout its best times, and so its cost. */
export class ScheduleTimer {
  readonly #idleTime: IdleTime | null;
  readonly #nanoseconds: number;

  constructor(private readonly context: SearchContext) {
    const { model } = context;
    const perStep = model.resources.some(({ hours }) => hours)
      ? NANOSECONDS_PER_STEP_WITH_BREAKS
      : NANOSECONDS_PER_STEP;
    this.#idleTime = model.costs.isRegular ? null : new IdleTime(model);
    this.#nanoseconds = NANOSECONDS_PER_SCHEDULE + perStep * model.steps.length;
  }

  /** Enough to know the schedule's lateness and its least cost. */
  sketch(schedule: Schedule): void {
    schedule.startEarliest();
    schedule.price();
    this.context.budget.spend(this.#nanoseconds);
  }

  /** Completes a sketch, and offers it as the best plan. */
  finish(schedule: Schedule): void {
    const { budget, incumbent, reference } = this.context;
    this.#idleTime?.insert(schedule, budget);
    if (reference) {
      schedule.moved = reference.returnTo(schedule);
      budget.spend(2 * this.#nanoseconds);
    }
    incumbent.offer(schedule.layout, schedule.cost + MOVE_CHARGE * schedule.moved, schedule.lateness);
  }

  time(schedule: Schedule): void {
    this.sketch(schedule);
    this.finish(schedule);
  }
}
