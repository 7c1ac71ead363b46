import { groupBy } from '@parley/documents';
import { pairOff, type Times } from '@parley/kind';
import { counted } from '@parley/kind/text';
import type { Departure, TerminalPlan } from '../model/index.ts';

type Trip = Omit<Departure, 'destination'>;

/** Null is no departure. */
export interface TimetableChange {
  readonly destination: string;
  readonly from: Trip | null;
  readonly to: Trip | null;
}

const tripOf = (departure?: Departure): Trip | null =>
  departure ? { time: departure.time, passengers: departure.passengers } : null;

const changeOf = (destination: string, from?: Departure, to?: Departure): TimetableChange => ({
  destination,
  from: tripOf(from),
  to: tripOf(to),
});

/** Of one destination: a departure that goes and one that comes next to it in time are one that has moved. */
function movesOf(
  destination: string,
  edits: readonly Departure[],
  added: ReadonlySet<Departure>,
): TimetableChange[] {
  const inTime = edits.toSorted((one, other) => one.time - other.time);
  const neighbours = inTime
    .flatMap((one, place) => {
      const next = inTime[place + 1];
      return next && added.has(one) !== added.has(next) ? [{ one, next }] : [];
    })
    .sort((near, far) => near.next.time - near.one.time - (far.next.time - far.one.time));
  const left = new Set(inTime);
  const moves = neighbours.flatMap(({ one, next }) => {
    if (!left.has(one) || !left.delete(next)) return [];
    left.delete(one);
    return added.has(next) ? changeOf(destination, one, next) : changeOf(destination, next, one);
  });
  const rest = [...left].map((each) =>
    added.has(each) ? changeOf(destination, undefined, each) : changeOf(destination, each),
  );
  return [...moves, ...rest];
}

export function timetableChanges(before: TerminalPlan, after: TerminalPlan): TimetableChange[] {
  const { pairs, added, removed } = pairOff(before.departures, after.departures, ({ destination, time }) => [
    time,
    destination,
  ]);
  const isAdded = new Set(added);
  const edits = groupBy([...removed, ...added], ({ destination }) => destination);
  return [
    ...pairs.flatMap(([from, to]) =>
      from.passengers === to.passengers ? [] : changeOf(to.destination, from, to),
    ),
    ...[...edits].flatMap(([destination, own]) => movesOf(destination, own, isAdded)),
  ].sort((one, other) => ((one.to ?? one.from)?.time ?? 0) - ((other.to ?? other.from)?.time ?? 0));
}

export function describeTimetableChange({ destination, from, to }: TimetableChange, times: Times): string {
  const which = `departure to ${destination} at ${times.moment((from ?? to)?.time ?? 0)}`;
  if (!to) return `The ${which} is dropped.`;
  const load = counted(to.passengers, 'passenger');
  if (!from) return `A new ${which} takes ${load}.`;
  if (from.time === to.time) return `The ${which} takes ${load}, not ${from.passengers}.`;
  return `The ${which} moves to ${times.moment(to.time)}, with ${load}.`;
}
