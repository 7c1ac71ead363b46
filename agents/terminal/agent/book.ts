import type {
  Arrival,
  ByMinute,
  Destination,
  LineOutcome,
  Link,
  Night,
  Slot,
  TerminalPlan,
  TerminalProblem,
} from '../model/index.ts';
import type { Fact } from './facts.ts';
import type { Terminal } from './terminal.ts';

export const DAY_MINUTES = 1440;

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

/** What earlier versions of the data file have left behind, since the past stays as it was. */
interface Superseded {
  /** They had come when the file stopped listing them. */
  readonly arrivals: readonly Arrival[];
  /** They have left, although the file now has fewer come by then. */
  readonly implied: readonly Arrival[];
  /** No longer listed, but still in the timetable, or with passengers or pins. */
  readonly destinations: readonly Destination[];
  readonly terms: NonNullable<TerminalProblem['earlierTerms']>;
  /** Where a horizon ended, in a file that states no night there. */
  readonly nights: readonly Night[];
}

/** What is left in the state of the days that have gone to the archive. */
interface Archived {
  /** The first minute that is still open. */
  readonly until: number;
  /** Passengers who were due before it, and had not left. */
  readonly waiting: readonly Arrival[];
  /** By terminal: the passengers that it has sent here. */
  readonly fed: Readonly<Record<string, number>>;
  readonly destinations: readonly LineOutcome[];
  readonly vehiclesBorrowed: number;
}

/** What a terminal knows beyond its data file, and its plan. Stored as `book`, and replaced whole. */
export interface Book {
  readonly plan: TerminalPlan;
  /** In the order in which they were reported. */
  readonly facts: readonly Fact[];
  /** Departures that a rolling horizon has fixed. */
  readonly frozen: readonly Slot[];
  readonly loans: readonly Loan[];
  /** By terminal: the vehicles that it sends here, and the minutes at which its service days begin after the first. */
  readonly feeds: Readonly<Record<string, readonly Vehicle[]>>;
  readonly feedDays: Readonly<Record<string, readonly number[]>>;
  /** By terminal: what each passenger whom we send there costs it, by the minute of departure. */
  readonly tariffs: Readonly<Record<string, ByMinute>>;
  /** Of the latest change that a person made. */
  readonly amendedAt: number;
  /** Counts the times that departures which had left were corrected. */
  readonly corrections: number;
  readonly superseded: Superseded;
  readonly archived: Archived;
}

export const EMPTY_BOOK: Book = {
  plan: { departures: [] },
  facts: [],
  frozen: [],
  loans: [],
  feeds: {},
  feedDays: {},
  tariffs: {},
  amendedAt: 0,
  corrections: 0,
  superseded: { arrivals: [], implied: [], destinations: [], terms: [], nights: [] },
  archived: { until: 0, waiting: [], fed: {}, destinations: [], vehiclesBorrowed: 0 },
};

/** One terminal at one minute: all that a price depends on. */
export interface View {
  readonly terminal: Terminal;
  readonly book: Book;
  readonly minute: number;
}

export const nightsOf = ({ problem }: Terminal, { superseded, archived }: Book): Night[] =>
  [...(problem.nights ?? []), ...superseded.nights]
    .filter(({ end }) => end >= archived.until)
    .sort((one, other) => one.start - other.start);

/** With the times at which they were due. */
export const listedArrivalsOf = ({ problem }: Terminal, { superseded, archived }: Book): Arrival[] =>
  [...problem.arrivals, ...superseded.arrivals].filter(({ time }) => time >= archived.until);

export const vehiclesOn = ({ departures }: TerminalPlan, link: Link): Vehicle[] =>
  departures
    .filter(({ destination }) => destination === link.destination)
    .map(({ time, passengers }) => ({ time, passengers }));

export const isSame = (one: unknown, other: unknown): boolean =>
  JSON.stringify(one) === JSON.stringify(other);
