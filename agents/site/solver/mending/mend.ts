import { NeighbourhoodSearch } from '../costs/neighbourhood-search.ts';
import type { Timekeeper } from '../costs/timekeeper.ts';
import { fillIn, prioritiesOf } from '../search/first-layouts.ts';
import type { Inserter } from '../search/inserter.ts';
import type { Schedule } from '../search/schedule.ts';
import { isOver, type Workshop } from '../search/workshop.ts';
import type { Home } from '../timing/home.ts';
import { displacedSteps } from './displaced-steps.ts';
import { MendingSearch, searchCostOf } from './mending-search.ts';

interface Tools {
  /** Holds the given plan, timed. */
  readonly schedule: Schedule;
  readonly inserter: Inserter;
  readonly timekeeper: Timekeeper;
}

/** Local moves neither reject orders nor choose idle time. Where those count, the general search gets the rest. */
const SHARE_OF_LOCAL_MOVES = 0.8;

/** Leaves in the schedule the better of pushing back, and of letting the displaced work step aside into gaps. */
function chooseFirstLayout(workshop: Workshop, { schedule, inserter, timekeeper }: Tools): void {
  const { model } = workshop;
  const starts = Float64Array.from(model.steps, ({ planned }) => planned?.minute ?? 0);
  const displaced = displacedSteps(schedule, starts);
  if (displaced.length === 0) return;
  const best = { value: searchCostOf(model, schedule), genes: schedule.layout.genes.slice() };
  for (const priority of prioritiesOf(workshop)) {
    fillIn(schedule, inserter, displaced, priority, starts);
    timekeeper.time(schedule);
    const value = searchCostOf(model, schedule);
    if (value < best.value) Object.assign(best, { value, genes: schedule.layout.genes.slice() });
  }
  schedule.layout.load(best.genes);
  timekeeper.time(schedule);
}

/** Looks for the cheapest plan near home, and leaves it with the incumbent. */
export function mend(workshop: Workshop, home: Home, tools: Tools): void {
  const { schedule, inserter, timekeeper } = tools;
  const { isMakespan, tariff } = workshop.model;
  const isLocal = !isMakespan && tariff.isRegular && !tariff.rejection.some(Number.isFinite);
  let isHopeful = true;
  chooseFirstLayout(workshop, tools);
  if (!isMakespan && !isOver(workshop)) {
    isHopeful = new MendingSearch(workshop, home, schedule).run(isLocal ? 1 : SHARE_OF_LOCAL_MOVES);
    timekeeper.time(schedule);
  }
  if (isHopeful && !isLocal) new NeighbourhoodSearch(workshop, inserter, timekeeper).run();
}
