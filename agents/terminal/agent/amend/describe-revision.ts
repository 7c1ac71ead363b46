import { movesBetween, type Revision } from '@parley/department';
import { sum } from 'd3-array';
import type { Arrival, Destination, Slot, TerminalProblem } from '../../model/index.ts';
import { type Book, isSame, type View } from '../book.ts';
import { callKeyOf, callsOf, nameOf, slotKeyOf, timetableOf } from '../facts.ts';
import type { TerminalData } from '../terminal.ts';
import { arrivalKeyOf, lacking } from './data-parts.ts';
import { addedFrom } from './revise.ts';

const TERMS = {
  waitingCost: 'The cost of waiting',
  terminalCapacity: "The terminal's capacity",
  transferMinutes: 'The time for a transfer',
  longestWait: 'The longest wait',
  fleet: 'The fleet',
} as const;

const LINE_TERMS = {
  departureCost: 'The cost of a departure',
  vehicleCapacity: 'The capacity of a vehicle',
  roundTripMinutes: 'The round trip',
} as const;

function changed<Key extends string>(
  words: Record<Key, string>,
  sides: Partial<Record<NoInfer<Key>, unknown>>[],
  of = '',
) {
  return (Object.keys(words) as Key[]).flatMap((key) => {
    const [was, is] = sides.map((side) => side[key] ?? 'unlimited');
    if (isSame(was, is)) return [];
    const isByMinute = typeof was === 'object' || typeof is === 'object';
    return `${words[key]}${of} ${isByMinute ? 'has other values by the minute' : `is now ${is}, not ${was}`}`;
  });
}

const describeLines = (was: readonly Destination[], is: readonly Destination[]): string[] =>
  movesBetween(was, is, ({ id }) => id).flatMap(({ key, from, to }) =>
    from && to
      ? changed(LINE_TERMS, [from, to], ` to ${key}`)
      : `The destination ${key} is ${to ? 'added' : 'removed'}`,
  );

function describeArrivals(was: readonly Arrival[], is: readonly Arrival[], { superseded }: Book): string[] {
  const kept = new Set(superseded.arrivals.map(arrivalKeyOf));
  return movesBetween(was, is, arrivalKeyOf).map(({ key, from, to }) => {
    const arrival = (to ?? from) as Arrival;
    const [name, whom] = [
      nameOf(arrival),
      arrival.vehicle === undefined ? '' : ` for ${arrival.destination}`,
    ];
    if (to)
      return `${name} ${from ? 'brings' : 'is added, with'} ${to.passengers} passengers${whom}${from ? `, not ${from.passengers}` : ''}`;
    return kept.has(key)
      ? `${name} is no longer listed${whom}, but has come and stays on record; cancel it first if it never came`
      : `${name} no longer brings its ${arrival.passengers} passengers${whom}`;
  });
}

function describeHorizon(revision: Revision<TerminalData>): string[] {
  const [was, is, start] = [revision.before.problem, revision.after.problem, addedFrom(revision)];
  if (was.horizon === is.horizon) return [];
  if (start === null)
    return [`The last departure may be at minute ${is.horizon - 1}, not minute ${was.horizon - 1}`];
  const added = is.arrivals.filter(({ time }) => time >= start);
  const passengers = sum(added, (each) => each.passengers);
  return [
    `Service goes on until minute ${is.horizon - 1}, with ${callsOf(added).length} more arrivals and ${passengers} passengers`,
  ];
}

/** Where the edit has overruled an event, or the past has overruled the edit. */
function describeClashes(before: Book, { terminal, book }: View, was: TerminalProblem): string[] {
  const { arrivals, horizon } = terminal.problem;
  const [wasAt, followed] = [
    timetableOf(before.facts),
    book.facts.flatMap((fact) => ('calls' in fact ? fact.calls : [])),
  ];
  const lost = lacking(callsOf(was.arrivals), [...arrivals, ...book.superseded.arrivals], callKeyOf);
  const isStillFollowed = new Set(followed.map(callKeyOf));
  return [
    ...lost
      .filter((call) => wasAt(call) > call.time && isStillFollowed.has(callKeyOf(call)))
      .map(
        (call) =>
          `${nameOf(call)} is not in the file at that time, so its delay or cancellation no longer counts`,
      ),
    ...lacking(before.facts, book.facts, ({ id }) => id).map(({ id }) => `A pin in the file overrules ${id}`),
    ...book.facts.flatMap((fact) =>
      fact.type === 'pin' && fact.time >= horizon && fact.time < was.horizon
        ? `The pin to ${fact.destination} at minute ${fact.time} is after the last departure, and no longer holds`
        : [],
    ),
    ...lacking(book.superseded.implied, before.superseded.implied, arrivalKeyOf).map(
      ({ destination, time, passengers }) =>
        `${passengers} passengers for ${destination} have left whom the file no longer has by minute ${time}; their departure stays`,
    ),
    ...lacking(book.superseded.destinations, before.superseded.destinations, ({ id }) => id).map(
      ({ id }) =>
        `Departures to ${id} that have left stay, and it is served for passengers and pins already reported`,
    ),
  ];
}

/** The view is from after the revision. */
export function describeRevision(revision: Revision<TerminalData>, before: Book, view: View): string[] {
  const [was, is] = [revision.before.problem, revision.after.problem];
  const until = addedFrom(revision) ?? Infinity;
  const inOldDays = <Item extends { time: number }>(items: readonly Item[]) =>
    items.filter(({ time }) => time < until);
  return [
    ...describeHorizon(revision),
    ...describeClashes(before, view, was),
    ...changed(TERMS, [was, is]),
    ...describeLines(was.destinations, is.destinations),
    ...movesBetween(
      was.nights ?? [],
      is.nights ?? [],
      ({ start, end }) => `${start} until minute ${end}`,
    ).map(({ key, to }) => `There is ${to ? 'a' : 'no longer a'} night from minute ${key}`),
    ...describeArrivals(was.arrivals, inOldDays(is.arrivals), view.book),
    ...movesBetween(was.pins, is.pins, slotKeyOf).map(({ from, to }) => {
      const { destination, time } = (to ?? from) as Slot;
      const verdict =
        time < view.minute
          ? 'is past, so its pin changes nothing'
          : `is ${to ? '' : 'no longer '}pinned in the file`;
      return `The departure to ${destination} at minute ${time} ${verdict}`;
    }),
    ...(revision.before.assumption === revision.after.assumption ? [] : ['The assumption is reworded']),
  ];
}
