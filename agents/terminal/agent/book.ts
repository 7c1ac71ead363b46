import type { Arrival, Link, Slot, TerminalPlan, TerminalProblem } from '../model/index.ts';
import { Draft, replan, type SearchBias, type SolveOptions } from '../solver/index.ts';
import { changeCostOf, inboundOf, outboundOf, type Terminal } from './terminal.ts';

/** One departure on a link. */
export interface Vehicle {
  readonly time: number;
  readonly passengers: number;
}

/** One vehicle, at the borrower's disposal from `start` until just before `end`. */
export interface Loan {
  readonly peer: string;
  readonly role: 'lender' | 'borrower';
  readonly start: number;
  readonly end: number;
}

/** What a terminal knows beyond its data file, and its plan. Stored as `book`, and replaced whole. */
export interface Book {
  readonly plan: TerminalPlan;
  /** By place in the data file's arrivals: the minute at which they now come. */
  readonly late: Readonly<Record<number, number>>;
  readonly surges: readonly Arrival[];
  /** What would arrive from a terminal between `start` and `end` arrives at `end`. */
  readonly blockages: readonly { readonly from: string; readonly start: number; readonly end: number }[];
  readonly pins: readonly Slot[];
  /** Departures that a rolling horizon has fixed. */
  readonly frozen: readonly Slot[];
  readonly loans: readonly Loan[];
  /** By terminal: the vehicles that it sends here. */
  readonly feeds: Readonly<Record<string, readonly Vehicle[]>>;
  /** By terminal: what each passenger whom we send there costs it, by the minute of departure. */
  readonly tariffs: Readonly<Record<string, readonly number[]>>;
}

export const EMPTY_BOOK: Book = {
  plan: { departures: [] },
  late: {},
  surges: [],
  blockages: [],
  pins: [],
  frozen: [],
  loans: [],
  feeds: {},
  tariffs: {},
};

/** One terminal at one minute: all that a price depends on. */
export interface View {
  readonly terminal: Terminal;
  readonly book: Book;
  readonly minute: number;
}

export const arrivalOf = ({ blockages }: Book, link: Link, departure: number): number =>
  blockages.reduce(
    (time, { from, start, end }) => (from === link.from && time >= start && time < end ? end : time),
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

export function arrivalsFrom(
  book: Book,
  link: Link,
  vehicles: readonly Vehicle[] = book.feeds[link.from] ?? [],
): Arrival[] {
  let [boarded, before] = [0, travellingOn(link, 0)];
  return vehicles.flatMap(({ time, passengers }) => {
    boarded += passengers;
    const counts = travellingOn(link, boarded);
    const arrivals = link.onward.map(({ destination }, place) => ({
      time: arrivalOf(book, link, time),
      destination,
      passengers: (counts[place] ?? 0) - (before[place] ?? 0),
    }));
    before = counts;
    return arrivals;
  });
}

export function problemOf(terminal: Terminal, book: Book): TerminalProblem {
  const { problem, vehicleLoans } = terminal;
  const own = problem.arrivals.map((arrival, place) =>
    place in book.late ? { ...arrival, time: book.late[place] ?? 0 } : arrival,
  );
  const fleetChanges = book.loans.map(({ role, start, end }) =>
    role === 'borrower'
      ? { start, end, vehicles: 1 }
      : { start: start - vehicleLoans.minutes, end: end + vehicleLoans.minutes, vehicles: -1 },
  );
  return {
    ...problem,
    arrivals: [...own, ...book.surges, ...inboundOf(terminal).flatMap((link) => arrivalsFrom(book, link))],
    pins: [...problem.pins, ...book.pins, ...book.frozen],
    fleetChanges,
  };
}

/** Counts what the next terminals have said of their costs and, once the timetable is in use, the cost of change. */
export const biasOf = ({ terminal, book, minute }: View): SearchBias => ({
  fromMinute: minute,
  ...(minute >= 0 && { home: book.plan, changeCost: changeCostOf(terminal) }),
  fares: outboundOf(terminal).flatMap(({ to, destination }) => {
    const perPassenger = book.tariffs[to];
    return perPassenger ? { destination, perPassenger } : [];
  }),
});

/** The plan that a search from the present one finds. */
export const replanned = (view: View, options: SolveOptions): TerminalPlan =>
  replan(problemOf(view.terminal, view.book), {
    ...biasOf(view),
    start: view.book.plan,
    ...options,
  });

export const draftOf = (view: View, plan = view.book.plan): Draft =>
  new Draft(problemOf(view.terminal, view.book), plan, biasOf(view));

export const vehiclesOn = ({ departures }: TerminalPlan, link: Link): Vehicle[] =>
  departures
    .filter(({ destination }) => destination === link.destination)
    .map(({ time, passengers }) => ({ time, passengers }));

export const isSame = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one) === JSON.stringify(other);
