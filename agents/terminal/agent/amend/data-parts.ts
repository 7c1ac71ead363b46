import type { KeyOf } from '@parley/department';
import type { Arrival, ByMinute, Slot } from '../../model/index.ts';
import { atMinute } from '../../model/index.ts';
import { slotKeyOf } from '../facts.ts';
import { dataOf, type TerminalData } from '../terminal.ts';

export const arrivalKeyOf = ({ time, destination, vehicle }: Arrival): string =>
  JSON.stringify([time, destination, vehicle]);

export const terminalKeyOf: KeyOf = (list, item) => {
  if (list === 'arrivals' || list === 'pins') return arrivalKeyOf(item as unknown as Arrival);
  return list === 'nights' ? item.start : item.id;
};

/** Rows that differ only in their passengers become one, so that each has a key of its own. */
function merged(arrivals: readonly Arrival[]): Arrival[] {
  const byKey = new Map<string, Arrival>();
  for (const arrival of arrivals) {
    const key = arrivalKeyOf(arrival);
    byKey.set(key, { ...arrival, passengers: arrival.passengers + (byKey.get(key)?.passengers ?? 0) });
  }
  return [...byKey.values()];
}

/** The data from a minute on, as plain JSON. */
export function dataSince(data: TerminalData, since: number): TerminalData {
  const { problem } = data;
  const isOpen = ({ time }: Slot) => time >= since;
  const trimmed = <Value extends ByMinute | undefined>(value: Value) => {
    if (typeof value !== 'object' || since === 0) return value;
    const length = Math.max(1, problem.horizon - since);
    return { since, values: Array.from({ length }, (_, place) => atMinute(value, since + place)) };
  };
  const open = {
    ...problem,
    waitingCost: trimmed(problem.waitingCost),
    terminalCapacity: trimmed(problem.terminalCapacity),
    destinations: problem.destinations.map((line) => ({
      ...line,
      departureCost: trimmed(line.departureCost),
      vehicleCapacity: trimmed(line.vehicleCapacity),
    })),
    nights: problem.nights?.filter(({ end }) => end >= since) ?? [],
    arrivals: merged(problem.arrivals.filter(isOpen)),
    pins: [...new Map(problem.pins.filter(isOpen).map((slot) => [slotKeyOf(slot), slot])).values()],
  };
  return dataOf({ ...data, problem: open });
}

/** Those of `one` that `other` lacks. */
export function lacking<Item>(
  one: readonly Item[],
  other: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const keys = new Set(other.map(keyOf));
  return one.filter((item) => !keys.has(keyOf(item)));
}
