import { min, sum } from 'd3-array';
import type { Model } from '../compiled/model.ts';
import type { StepBounds } from '../compiled/step-bounds.ts';
import { preemptiveBound } from '../rolling/one-machine/preemptive-bound.ts';

function makespanBound(model: Model, { earliestStart, leastMinutes, minutesAfter }: StepBounds): number {
  const loads = model.resources.map(() => ({ head: Infinity, minutes: 0, tail: Infinity }));
  let [bound, allMinutes] = [model.settledMakespan, 0];
  for (let step = 0; step < model.steps.length; step++) {
    if (model.costs.rejection[model.orderOf[step]!] !== Infinity) continue;
    bound = Math.max(bound, earliestStart[step]! + leastMinutes[step]! + minutesAfter[step]!);
    allMinutes += leastMinutes[step]!;
    if (model.modeCount(step) > 1 || leastMinutes[step] === 0) continue;
    const machine = model.modeMachine[model.firstMode[step]!]!;
    const load = loads[machine]!;
    load.head = Math.min(load.head, Math.max(earliestStart[step]!, model.resources[machine]!.freeAt));
    load.tail = Math.min(load.tail, minutesAfter[step]!);
    load.minutes += leastMinutes[step]!;
  }
  for (const { head, minutes, tail } of loads)
    if (minutes > 0) bound = Math.max(bound, head + minutes + tail);
  return Math.max(bound, Math.ceil(allMinutes / Math.max(1, loads.length)));
}

/** The minutes by which an order is late if it is alone on the machines. */
function lateAlone(model: Model, { earliestEnd }: StepBounds, order: number): number {
  const end = model
    .stepsOf(order)
    .reduce((last, step) => Math.max(last, earliestEnd[step]!), model.settledEnd[order]!);
  return Math.max(0, end - model.costs.due[order]!);
}

function orderBound(model: Model, bounds: StepBounds, order: number): number {
  const { costs } = model;
  const { earliestStart, earliestEnd, leastMinutes, minutesAfter } = bounds;
  let cost = costs.tardinessRate[order]! * lateAlone(model, bounds, order);
  for (const step of model.stepsOf(order)) {
    cost += costs.tardinessOfStep(step, earliestStart[step]!, earliestEnd[step]!);
    cost += costs.inventoryRate[step]! * (leastMinutes[step]! + minutesAfter[step]!);
  }
  return Math.min(cost, costs.rejection[order]!);
}

/**
 * What the orders that must visit one machine lose by queueing there, beyond what each would lose alone. The k-th
 * earliest end is set against the k-th earliest due date, at the least of their rates.
 */
function queueingOn(model: Model, bounds: StepBounds, machine: number, steps: readonly number[]): number {
  const { costs, orderOf } = model;
  const { earliestStart, leastMinutes, minutesAfter } = bounds;
  const { hours, freeAt } = model.resources[machine]!;
  const visits = steps.map((step) => {
    const minute = Math.max(freeAt, earliestStart[step]!);
    return { release: hours?.tickAt(minute) ?? minute, minutes: leastMinutes[step]! };
  });
  const dues = Float64Array.from(steps, (step) => costs.due[orderOf[step]!]! - minutesAfter[step]!).sort();
  // No plan ends its k-th visit sooner than this relaxation does.
  const ends: number[] = [];
  visits.sort((one, other) => one.release - other.release);
  preemptiveBound(visits, -Infinity, ends);
  const late = sum(ends, (end, place) => Math.max(0, (hours?.endAt(end) ?? end) - dues[place]!));
  const rate = min(steps, (step) => costs.tardinessRate[orderOf[step]!])!;
  const alone = sum(steps, (step) => lateAlone(model, bounds, orderOf[step]!));
  return rate * Math.max(0, late - alone);
}

function queueingBound(model: Model, bounds: StepBounds): number {
  const visitors = model.resources.map(() => new Map<number, number>());
  for (let step = 0; step < model.steps.length; step++) {
    const order = model.orderOf[step]!;
    const counts = model.costs.tardinessRate[order]! > 0 && model.costs.rejection[order] === Infinity;
    if (counts && model.modeCount(step) === 1 && bounds.leastMinutes[step]! > 0)
      visitors[model.modeMachine[model.firstMode[step]!]!]!.set(order, step);
  }
  return visitors.reduce(
    (most, steps, machine) =>
      steps.size > 0 ? Math.max(most, queueingOn(model, bounds, machine, [...steps.values()])) : most,
    0,
  );
}

export function lowerBoundOf(model: Model, bounds: StepBounds): number {
  if (model.isMakespan) return makespanBound(model, bounds);
  return model.orders.reduce(
    (total, _, order) => total + orderBound(model, bounds, order),
    queueingBound(model, bounds),
  );
}
