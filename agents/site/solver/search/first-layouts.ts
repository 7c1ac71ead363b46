import { sum } from 'd3-array';
import type { ShopPlan } from '../../model/problem.ts';
import type { Inserter, InsertionWeights } from './inserter.ts';
import type { Schedule } from './schedule.ts';
import type { SearchContext } from './search-context.ts';

const FILLING: InsertionWeights = { pushRate: Infinity, endRate: 1, loadRate: 0.5 };

/** The lower a step's number, the sooner it may choose its place. */
export type Priority = (step: number) => number;

/** Rules of thumb for a first layout, the most general first. */
export function prioritiesOf({ model, bounds }: SearchContext): Priority[] {
  const { costs, orderOf } = model;
  const { latestEnd, minutesAfter, leastMinutes } = bounds;
  const sizes = model.orders.map((_, order) => sum(model.stepsOf(order), (step) => leastMinutes[step]));
  const far = sum(sizes) + costs.due.reduce((last, due) => Math.max(last, due), 0);
  const dueOf = (step: number) => (costs.lateRate[orderOf[step]!]! > 0 ? costs.due[orderOf[step]!]! : far);
  const wishedEnd = (step: number) =>
    costs.endTargets[step]!.reduce((first, { at }) => Math.min(first, at), dueOf(step) - minutesAfter[step]!);
  const bySlack: Priority = (step) => Math.min(latestEnd[step]!, wishedEnd(step)) - leastMinutes[step]!;
  const byDeadline: Priority = (step) =>
    latestEnd[step]! < Infinity ? latestEnd[step]! - 2 * far : dueOf(step);
  const byWorth: Priority = (step) => sizes[orderOf[step]!]! / (costs.lateRate[orderOf[step]!]! || 1e-9);
  return model.isMakespan && !model.hasHardLimits ? [bySlack] : [bySlack, byDeadline, byWorth];
}

/** Puts the steps into the gaps between those that are there, pinned ones first. */
export function fillIn(
  schedule: Schedule,
  inserter: Inserter,
  steps: readonly number[],
  priority: Priority,
  floors?: Float64Array,
): void {
  const { before, latestStart } = schedule.model;
  const keys = new Float64Array(schedule.start.length).fill(-Infinity);
  for (const step of steps) {
    keys[step] = priority(step);
    for (let link = before.first[step]!; link < before.first[step + 1]!; link++)
      keys[step] = Math.max(keys[step]!, keys[before.step[link]!]!);
    schedule.layout.absent[step] = 1;
  }
  const isPinned = (step: number) => latestStart[step]! < Infinity;
  const pinned = steps
    .filter(isPinned)
    .sort((one, other) => latestStart[one]! - latestStart[other]! || one - other);
  const free = steps
    .filter((step) => !isPinned(step))
    .sort((one, other) => keys[one]! - keys[other]! || one - other);
  inserter.insert(schedule, [...pinned, ...free], FILLING, floors);
}

/**
 * Takes the machines, sequences and rejections of the given plan, and fits in what it lacks. Returns the
 * planned starts. With `keepsTimes`, what is fitted in goes around them.
 */
export function followPlan(
  context: SearchContext,
  { schedule, inserter, priority }: { schedule: Schedule; inserter: Inserter; priority?: Priority },
  { rejected = [] }: ShopPlan,
  keepsTimes: boolean,
): Float64Array {
  const { model } = context;
  const { layout } = schedule;
  const unwanted = new Set(rejected);
  const starts = new Float64Array(model.steps.length);
  const lacking: number[] = [];
  for (const [step, { order, planned }] of model.steps.entries()) {
    const modes = model.modeMachine.subarray(model.firstMode[step], model.firstMode[step + 1]);
    const mode = modes.findIndex((machine) => model.problem.machines[machine]!.id === planned?.machine);
    const isRejected = unwanted.has(order.id) && model.costs.rejection[model.orderOf[step]!]! < Infinity;
    layout.absent[step] = Number(isRejected);
    if (planned && mode >= 0) {
      layout.choose(step, model.firstMode[step]! + mode);
      starts[step] = planned.minute;
    } else if (!isRejected) lacking.push(step);
  }
  // At one minute, work that goes on comes before work that starts.
  layout.arrange(starts.map((start, step) => start - (model.steps[step]!.pastRuns.length > 0 ? 0.5 : 0)));
  const floors = keepsTimes ? starts : undefined;
  if (lacking.length > 0) fillIn(schedule, inserter, lacking, priority ?? prioritiesOf(context)[0]!, floors);
  return starts;
}
