import type { Arrival, Link } from '../model/index.ts';
import { type Book, DAY_MINUTES, nightsOf, type Vehicle, type View } from './book.ts';

/** How far one day's horizon may reach into the next day of the terminal before it. */
const MOST_OVERHANG_MINUTES = 360;

export const arrivalOf = ({ facts }: Book, link: Link, departure: number): number =>
  facts.reduce(
    (time, fact) =>
      fact.type === 'blockage' && fact.from === link.from && time >= fact.start && time < fact.end
        ? fact.end
        : time,
    departure + link.minutes,
  );

/** Shares are rounded on the running total, so that however the vehicles are loaded, the same people travel on. */
function travellingOn({ onward }: Link, boarded: number): number[] {
  let [left, shareLeft] = [boarded, 1];
  return onward.map(({ share }) => {
    const count = Math.min(left, Math.floor((left * share) / Math.max(shareLeft, 1e-12) + 1e-9));
    left -= count;
    shareLeft -= share;
    return count;
  });
}

/** The start of the sender's first service day that this terminal's file does not reach yet. */
export function unplannedFrom({ terminal, book }: Omit<View, 'minute'>, link: Link): number {
  const { horizon, arrivals } = terminal.problem;
  const hasBegun = (start: number) =>
    nightsOf(terminal, book).some(({ end }) => end > start - DAY_MINUTES / 2) ||
    arrivals.some(({ time }) => time >= start);
  const isLacking = (start: number) =>
    horizon <= start + link.minutes || (horizon <= start + MOST_OVERHANG_MINUTES && !hasBegun(start));
  return book.feedDays[link.from]?.find(isLacking) ?? Infinity;
}

export function arrivalsFrom(
  view: Omit<View, 'minute'>,
  link: Link,
  vehicles: readonly Vehicle[] = view.book.feeds[link.from] ?? [],
): Arrival[] {
  const until = unplannedFrom(view, link);
  let boarded = view.book.archived.fed[link.from] ?? 0;
  let before = travellingOn(link, boarded);
  return vehicles.flatMap(({ time, passengers }) => {
    if (time >= until) return [];
    boarded += passengers;
    const counts = travellingOn(link, boarded);
    const arrivals = link.onward.map(({ destination }, place) => ({
      time: arrivalOf(view.book, link, time),
      destination,
      passengers: (counts[place] ?? 0) - (before[place] ?? 0),
    }));
    before = counts;
    return arrivals;
  });
}

interface Heard {
  readonly vehicles: readonly Vehicle[];
  /** The sender has archived its earlier departures. */
  readonly since?: number;
  readonly correctsPast?: boolean;
}

/** After an outage or a restore, a timetable may differ in vehicles that have come. Only a correction alters those. */
export function feedAfter({ book, minute }: View, link: Link, { vehicles, since = 0, correctsPast }: Heard) {
  const firstOpen = correctsPast ? book.archived.until : minute;
  const stays = ({ time }: Vehicle) => time < since || arrivalOf(book, link, time) < firstOpen;
  return [...(book.feeds[link.from] ?? []).filter(stays), ...vehicles.filter((each) => !stays(each))];
}
