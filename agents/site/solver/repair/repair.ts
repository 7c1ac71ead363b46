import { NeighbourhoodSearch } from '../costs/neighbourhood-search.ts';
import type { ScheduleTimer } from '../costs/schedule-timer.ts';
import { fillIn, prioritiesOf } from '../search/first-layouts.ts';
import type { Inserter } from '../search/inserter.ts';
import type { Schedule } from '../search/schedule.ts';
import { isOver, type SearchContext } from '../search/search-context.ts';
import type { ReferencePlan } from '../timing/reference-plan.ts';
import { displacedSteps } from './displaced-steps.ts';
import { RepairSearch, searchCostOf } from './repair-search.ts';

interface Tools {
  /** Holds the given plan, timed. */
  readonly schedule: Schedule;
  readonly inserter: Inserter;
  readonly timer: ScheduleTimer;
}

/** Local moves neither reject orders nor choose idle time. Where those count, the general search gets the rest. */
const SHARE_OF_LOCAL_MOVES = 0.8;

/** Leaves in the schedule the better of pushing back, and of letting the displaced work step aside into gaps. */
function chooseFirstLayout(context: SearchContext, { schedule, inserter, timer }: Tools): void {
  const { model } = context;
  const starts = Float64Array.from(model.steps, ({ planned }) => planned?.minute ?? 0);
  const displaced = displacedSteps(schedule, starts);
  if (displaced.length === 0) return;
  const best = { value: searchCostOf(model, schedule), encoding: schedule.layout.encoding.slice() };
  for (const priority of prioritiesOf(context)) {
    fillIn(schedule, inserter, displaced, priority, starts);
    timer.time(schedule);
    const value = searchCostOf(model, schedule);
    if (value < best.value) Object.assign(best, { value, encoding: schedule.layout.encoding.slice() });
  }
  schedule.layout.load(best.encoding);
  timer.time(schedule);
}

/** Looks for the cheapest plan near the reference plan, and leaves it with the incumbent. */
export function repair(context: SearchContext, reference: ReferencePlan, tools: Tools): void {
  const { schedule, inserter, timer } = tools;
  const { isMakespan, costs } = context.model;
  const isLocal = !isMakespan && costs.isRegular && !costs.rejection.some(Number.isFinite);
  let isHopeful = true;
  chooseFirstLayout(context, tools);
  if (!isMakespan && !isOver(context)) {
    isHopeful = new RepairSearch(context, reference, schedule).run(isLocal ? 1 : SHARE_OF_LOCAL_MOVES);
    timer.time(schedule);
  }
  if (isHopeful && !isLocal) new NeighbourhoodSearch(context, inserter, timer).run();
}
