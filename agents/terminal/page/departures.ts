import type { SharedTerminalReport } from './report.ts';

type Planned = SharedTerminalReport['plan']['departures'][number];

export interface Departure extends Planned {
  readonly key: string;
  readonly isPinned: boolean;
  readonly isFrozen: boolean;
  readonly change: 'added' | 'dropped' | 'reloaded' | null;
  readonly formerPassengers?: number;
}

const keyOf = ({ destination, time }: SharedTerminalReport['pins'][number]): string =>
  `${time} ${destination}`;

const byKey = (departures: readonly Planned[]) => new Map(departures.map((each) => [keyOf(each), each]));

/** By time. Those that only `before` has are listed as dropped. */
export function departuresOf(
  report: SharedTerminalReport,
  before: SharedTerminalReport['plan'] | null,
): Departure[] {
  const present = byKey(report.plan.departures);
  const earlier = before ? byKey(before.departures) : present;
  const [pins, frozen] = [new Set(report.pins.map(keyOf)), new Set(report.frozen.map(keyOf))];
  const changeOf = (key: string): Departure['change'] => {
    if (!present.has(key)) return 'dropped';
    if (!earlier.has(key)) return 'added';
    return earlier.get(key)?.passengers === present.get(key)?.passengers ? null : 'reloaded';
  };
  return [...new Map([...earlier, ...present])]
    .map(([key, departure]) => ({
      ...departure,
      key,
      isPinned: pins.has(key),
      isFrozen: frozen.has(key),
      change: changeOf(key),
      formerPassengers: earlier.get(key)?.passengers,
    }))
    .sort((one, other) => one.time - other.time || one.destination.localeCompare(other.destination));
}
