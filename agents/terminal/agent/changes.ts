import type { Move } from '@parley/department';
import type { Departure, Slot, TerminalPlan, TerminalProblem } from '../model/index.ts';
import { isClosedBy, slotKeyOf } from './facts.ts';

/** `time` is the later of the two minutes of a departure that has moved. */
interface TimetableChange extends Slot {
  readonly text: string;
}

function lacking(one: TerminalPlan, other: TerminalPlan): Slot[] {
  const kept = new Set(other.departures.map(slotKeyOf));
  return one.departures.filter((slot) => !kept.has(slotKeyOf(slot)));
}

/** A departure that is dropped counts as moved to the nearest one that is added on its line. */
export function changesBetween(before: TerminalPlan, after: TerminalPlan): TimetableChange[] {
  const [dropped, added] = [new Set(lacking(before, after)), new Set(lacking(after, before))];
  const pairs = [...dropped]
    .flatMap((was) =>
      [...added].filter(({ destination }) => destination === was.destination).map((is) => ({ was, is })),
    )
    .sort((one, other) => Math.abs(one.is.time - one.was.time) - Math.abs(other.is.time - other.was.time));
  const change = ({ destination, time }: Slot, what: string, last = time) => ({
    destination,
    time: last,
    text: `to ${destination}, minute ${time}: ${what}`,
  });
  const moved = pairs.flatMap(({ was, is }) => {
    if (!dropped.has(was) || !added.has(is)) return [];
    dropped.delete(was);
    added.delete(is);
    const what = `${is.time > was.time ? 'held until' : 'brought forward to'} ${is.time}`;
    return change(was, what, Math.max(was.time, is.time));
  });
  return [
    ...moved,
    ...[...dropped].map((slot) => change(slot, 'dropped')),
    ...[...added].map((slot) => change(slot, 'added')),
  ].sort((one, other) => one.time - other.time);
}

export function describeMove({ from, to }: Move<Departure>, minute: number): string {
  const { destination, time } = (to ?? from) as Departure;
  const [which, hasLeft] = [`departure to ${destination} at minute ${time}`, time < minute];
  if (!to) return `The ${which} ${hasLeft ? 'did not run' : 'is dropped'}`;
  const load = `${hasLeft ? 'took' : 'takes'} ${to.passengers} passenger${to.passengers === 1 ? '' : 's'}`;
  return from
    ? `The ${which} ${load}, not ${from.passengers}`
    : `${hasLeft ? 'The' : 'A new'} ${which} ${load}`;
}

/** Those of the departures that the problem has a place for, in the order in which the solver lists them. */
export function withDepartures(problem: TerminalProblem, wanted: readonly Departure[]): TerminalPlan {
  const { since = 0, horizon, destinations, closures = [] } = problem;
  const places = new Map(destinations.map(({ id }, place) => [id, place]));
  const placeOf = ({ destination }: Slot) => places.get(destination) ?? -1;
  const mayRun = (slot: Slot) =>
    placeOf(slot) >= 0 &&
    slot.time >= since &&
    slot.time < horizon &&
    !closures.some((each) => isClosedBy(each, slot));
  const departures = [...new Map(wanted.map((each) => [slotKeyOf(each), each])).values()].filter(mayRun);
  return {
    departures: departures.sort((one, other) => one.time - other.time || placeOf(one) - placeOf(other)),
  };
}
