import { min, sum } from 'd3-array';
import type { Model } from '../compiled/model.ts';
import type { Outlook } from '../compiled/outlook.ts';
import { preemptiveBound } from '../rolling/one-machine/preemptive-bound.ts';

function makespanBound(model: Model, { earliestStart, leastMinutes, minutesAfter }: Outlook): number {
  const loads = model.stations.map(() => ({ head: Infinity, minutes: 0, tail: Infinity }));
  let [bound, allMinutes] = [model.settledMakespan, 0];
  for (let step = 0; step < model.steps.length; step++) {
    if (model.tariff.rejection[model.orderOf[step]!] !== Infinity) continue;
    bound = Math.max(bound, earliestStart[step]! + leastMinutes[step]! + minutesAfter[step]!);
    allMinutes += leastMinutes[step]!;
    if (model.wayCount(step) > 1 || leastMinutes[step] === 0) continue;
    const machine = model.wayMachine[model.firstWay[step]!]!;
    const load = loads[machine]!;
    load.head = Math.min(load.head, Math.max(earliestStart[step]!, model.stations[machine]!.freeAt));
    load.tail = Math.min(load.tail, minutesAfter[step]!);
    load.minutes += leastMinutes[step]!;
  }
  for (const { head, minutes, tail } of loads)
    if (minutes > 0) bound = Math.max(bound, head + minutes + tail);
  return Math.max(bound, Math.ceil(allMinutes / Math.max(1, loads.length)));
}

/** The minutes by which an order is late if it is alone on the machines. */
function lateAlone(model: Model, { earliestEnd }: Outlook, order: number): number {
  const end = model
    .stepsOf(order)
    .reduce((last, step) => Math.max(last, earliestEnd[step]!), model.settledEnd[order]!);
  return Math.max(0, end - model.tariff.due[order]!);
}

function orderBound(model: Model, outlook: Outlook, order: number): number {
  const { tariff } = model;
  const { earliestStart, earliestEnd, leastMinutes, minutesAfter } = outlook;
  let cost = tariff.tardinessRate[order]! * lateAlone(model, outlook, order);
  for (const step of model.stepsOf(order)) {
    cost += tariff.tardinessOfStep(step, earliestStart[step]!, earliestEnd[step]!);
    cost += tariff.inventoryRate[step]! * (leastMinutes[step]! + minutesAfter[step]!);
  }
  return Math.min(cost, tariff.rejection[order]!);
}

/**
 * What the orders that must visit one machine lose by queueing there, beyond what each would lose alone. The k-th
 * earliest end is set against the k-th earliest due date, at the least of their rates.
 */
function queueingOn(model: Model, outlook: Outlook, machine: number, steps: readonly number[]): number {
  const { tariff, orderOf } = model;
  const { earliestStart, leastMinutes, minutesAfter } = outlook;
  const { hours, freeAt } = model.stations[machine]!;
  const visits = steps.map((step) => {
    const minute = Math.max(freeAt, earliestStart[step]!);
    return { release: hours?.tickAt(minute) ?? minute, minutes: leastMinutes[step]! };
  });
  const dues = Float64Array.from(steps, (step) => tariff.due[orderOf[step]!]! - minutesAfter[step]!).sort();
  // No plan ends its k-th visit sooner than this relaxation does.
  const ends: number[] = [];
  visits.sort((one, other) => one.release - other.release);
  preemptiveBound(visits, -Infinity, ends);
  const late = sum(ends, (end, place) => Math.max(0, (hours?.endAt(end) ?? end) - dues[place]!));
  const rate = min(steps, (step) => tariff.tardinessRate[orderOf[step]!])!;
  const alone = sum(steps, (step) => lateAlone(model, outlook, orderOf[step]!));
  return rate * Math.max(0, late - alone);
}

function queueingBound(model: Model, outlook: Outlook): number {
  const visitors = model.stations.map(() => new Map<number, number>());
  for (let step = 0; step < model.steps.length; step++) {
    const order = model.orderOf[step]!;
    const counts = model.tariff.tardinessRate[order]! > 0 && model.tariff.rejection[order] === Infinity;
    if (counts && model.wayCount(step) === 1 && outlook.leastMinutes[step]! > 0)
      visitors[model.wayMachine[model.firstWay[step]!]!]!.set(order, step);
  }
  return visitors.reduce(
    (most, steps, machine) =>
      steps.size > 0 ? Math.max(most, queueingOn(model, outlook, machine, [...steps.values()])) : most,
    0,
  );
}

export function lowerBoundOf(model: Model, outlook: Outlook): number {
  if (model.isMakespan) return makespanBound(model, outlook);
  return model.orders.reduce(
    (total, _, order) => total + orderBound(model, outlook, order),
    queueingBound(model, outlook),
  );
}
