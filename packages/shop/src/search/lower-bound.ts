import type { Model } from '../model/model.ts';
import type { Outlook } from '../model/outlook.ts';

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

/** Each order alone on idle machines. */
function orderBound(
  model: Model,
  { earliestStart, leastMinutes, minutesAfter }: Outlook,
  order: number,
): number {
  const { tariff } = model;
  let [cost, end] = [0, model.settledEnd[order]!];
  for (const step of model.stepsOf(order)) {
    const [start, minutes] = [earliestStart[step]!, leastMinutes[step]!];
    end = Math.max(end, start + minutes);
    cost += tariff.tardinessOfStep(step, start, start + minutes);
    cost += tariff.inventoryRate[step]! * (minutes + minutesAfter[step]!);
  }
  cost += tariff.tardinessRate[order]! * Math.max(0, end - tariff.due[order]!);
  return Math.min(cost, tariff.rejection[order]!);
}

export function lowerBoundOf(model: Model, outlook: Outlook): number {
  if (model.isMakespan) return makespanBound(model, outlook);
  return model.orders.reduce((sum, _, order) => sum + orderBound(model, outlook, order), 0);
}
