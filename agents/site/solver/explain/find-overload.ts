import { openMinutesOf } from '../../model/check/open-minutes.ts';
import type { Operation, Order, Period, ShopProblem } from '../../model/index.ts';
import { allowedDurations, inSequence } from '../../model/index.ts';

/** Work that has to be done within a period, on machines that are not open for that long. */
export interface Overload extends Period {
  readonly machines: readonly string[];
  readonly neededMinutes: number;
  readonly openMinutes: number;
}

/** Each operation's earliest start and latest end, from its own order alone. */
export function windowsOf(order: Order) {
  const windows = new Map<string, { operation: Operation; minutes: number; start: number; end: number }>();
  for (const operation of inSequence(order)) {
    const { id, after, release = 0, deadline = Infinity, pin, resumable, interruptible } = operation;
    const minutes = Math.min(...allowedDurations(operation).map((each) => each.minutes));
    const arrivals = after.map(
      (link) => windows.get(link.operation)!.start + windows.get(link.operation)!.minutes + link.lag,
    );
    const start = Math.max(order.release, release, pin?.start ?? 0, ...arrivals);
    const pinnedEnd = resumable || interruptible ? Infinity : (pin?.start ?? Infinity) + minutes;
    const end = Math.min(order.deadline ?? Infinity, deadline, pinnedEnd);
    windows.set(id, { operation, minutes, start, end });
  }
  for (const { operation, minutes, end } of [...windows.values()].reverse()) {
    const latestStart = Math.min(end - minutes, operation.pin?.start ?? Infinity);
    for (const link of operation.after) {
      const before = windows.get(link.operation)!;
      before.end = Math.min(before.end, latestStart - link.lag);
    }
  }
  return [...windows.values()];
}

/** A proof that no legal plan makes all the orders, by counting minutes. Setups are left out. */
export function findOverload({ machines, orders }: ShopProblem): Overload | undefined {
  const open = new Map(machines.map((machine) => [machine.id, openMinutesOf(machine)]));
  const tasks = orders
    .flatMap(windowsOf)
    .filter(({ end, minutes }) => end < Infinity && minutes > 0)
    .map((window) => ({
      ...window,
      machines: allowedDurations(window.operation)
        .map(({ machine }) => machine)
        .sort(),
    }))
    .sort((one, other) => one.end - other.end);
  for (const group of new Map(tasks.map((task) => [JSON.stringify(task.machines), task.machines])).values()) {
    const confined = tasks.filter((task) => task.machines.every((machine) => group.includes(machine)));
    for (const start of [...new Set(confined.map((task) => task.start))].sort((one, other) => other - one)) {
      let neededMinutes = 0;
      for (const { minutes, end } of confined.filter((task) => task.start >= start)) {
        neededMinutes += minutes;
        const openMinutes = group.reduce((sum, machine) => sum + open.get(machine)!({ start, end }), 0);
        if (neededMinutes > openMinutes) return { machines: group, start, end, neededMinutes, openMinutes };
      }
    }
  }
  return undefined;
}
