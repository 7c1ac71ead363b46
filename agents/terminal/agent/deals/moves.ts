import type { Link } from '../../model/index.ts';
import type { Draft, Window } from '../../solver/index.ts';
import type { Book, Vehicle } from '../book.ts';
import { arrivalOf } from '../feeds.ts';
import type { Move } from './contract.ts';

export function vehiclesOf(draft: Draft, place: number): Vehicle[] {
  const { times, loads } = draft.service(place);
  return times.map((time, each) => ({ time, passengers: loads[each] ?? 0 }));
}

/** The shortest stretch that holds every difference. Null if there is none. */
export function moveBetween(was: readonly Vehicle[], is: readonly Vehicle[]): Move | null {
  const lacking = (one: readonly Vehicle[], other: readonly Vehicle[]) => {
    const loads = new Map(other.map(({ time, passengers }) => [time, passengers]));
    return one.filter(({ time, passengers }) => loads.get(time) !== passengers).map(({ time }) => time);
  };
  const times = [...lacking(was, is), ...lacking(is, was)];
  if (times.length === 0) return null;
  const [from, until] = [Math.min(...times), Math.max(...times) + 1];
  return { type: 'move', from, until, vehicles: is.filter(({ time }) => time >= from && time < until) };
}

export const withMove = (vehicles: readonly Vehicle[], move: Move): Vehicle[] => [
  ...vehicles.filter(({ time }) => time < move.from),
  ...move.vehicles,
  ...vehicles.filter(({ time }) => time >= move.until),
];

/** A stretch of minutes, widened to take in so many of a line's departures on either side. */
export function around(draft: Draft, place: number, from: number, until: number, departures: number): Window {
  const { times } = draft.service(place);
  const earlier = times.filter((time) => time < from).at(-departures - 1);
  const later = times.filter((time) => time >= until)[departures];
  return { from: earlier === undefined ? 0 : earlier + 1, until: later ?? Infinity };
}

/** Times a line anew around the minutes in which the vehicles of a changed stretch of a link arrive. */
export function retimeForArrivals(
  draft: Draft,
  place: number,
  book: Book,
  link: Link,
  changed: Window,
): void {
  const lastReady = arrivalOf(book, link, changed.until) + draft.model.problem.transferMinutes;
  draft.retime(place, around(draft, place, changed.from + link.minutes, lastReady, 2));
}

/** Changes a line near one minute, in one of several ways. */
export function disturb(draft: Draft, place: number, minute: number, random: () => number): void {
  const { times } = draft.service(place);
  const nearest = times.reduce(
    (best, time) => (Math.abs(time - minute) < Math.abs(best - minute) ? time : best),
    Infinity,
  );
  const [from, until] =
    nearest === Infinity ? [minute, minute + 1] : [Math.min(minute, nearest), Math.max(minute, nearest) + 1];
  const window = around(draft, place, from, until, Math.floor(3 * random()));
  const reach = Math.floor(4 * random());
  const force = nearest === minute || random() < 0.15 ? undefined : minute;
  draft.retime(place, { ...window, force, ban: { from: from - reach, until: until + reach } });
}
