import type { RepairRecord } from '@parley/department';
import type { Report } from '@parley/protocol';
import { cumsum, sum } from 'd3-array';
import type {
  Arrival,
  Evaluation,
  LineOutcome,
  Night,
  Slot,
  TerminalPlan,
  TerminalProblem,
} from '../model/index.ts';
import { evaluate } from '../model/index.ts';
import { type Book, type Loan, nightsOf } from './book.ts';
import { asReported } from './facts.ts';
import { unplannedFrom } from './feeds.ts';
import { pinsOf, problemOf } from './problem-of.ts';
import type { DealSummary, TerminalState } from './state.ts';
import { inboundOf, type Terminal } from './terminal.ts';

export interface TerminalReport extends Report {
  readonly initialPlan: TerminalPlan;
  readonly plan: TerminalPlan;
  readonly assumption?: string;
  readonly destinations: Evaluation['destinations'];
  /** By minute: the passengers who are waiting once its vehicles have left. */
  readonly queue: readonly number[];
  /** The named vehicles of the data file, each with the minute at which it is due. */
  readonly vehicles: readonly { readonly vehicle: string; readonly time: number }[];
  /** The first minute that is not in the archive, and the nights from then on. */
  readonly openFrom: number;
  readonly nights: readonly Night[];
  /** Passengers who came although the data file, as it has been revised, does not list them. */
  readonly unlisted: readonly Arrival[];
  /** What other terminals send from a minute on, on days that this one's data file does not reach yet. */
  readonly unplanned: readonly {
    readonly from: string;
    readonly since: number;
    readonly passengers: number;
  }[];
  readonly pins: readonly Slot[];
  readonly frozen: readonly Slot[];
  readonly loans: readonly Loan[];
  readonly deals: readonly DealSummary[];
  readonly repairs: readonly RepairRecord[];
}

export function queueOf(
  { since = 0, horizon, arrivals }: TerminalProblem,
  { departures }: TerminalPlan,
): number[] {
  const changes = new Array<number>(horizon - since).fill(0);
  const add = (time: number, passengers: number) => {
    const place = Math.max(0, time - since);
    if (time < horizon) changes[place] = (changes[place] ?? 0) + passengers;
  };
  for (const { time, passengers } of arrivals) add(time, passengers);
  for (const { time, passengers } of departures) add(time, -passengers);
  return [...cumsum(changes)];
}

export function totalsOf(earlier: readonly LineOutcome[], later: readonly LineOutcome[]): LineOutcome[] {
  const totals = new Map(later.map((line) => [line.destination, line]));
  for (const was of earlier) {
    const is = totals.get(was.destination);
    const both = is && {
      ...is,
      departures: was.departures + is.departures,
      passengers: was.passengers + is.passengers,
      waitingMinutes: was.waitingMinutes + is.waitingMinutes,
      longestWait: Math.max(was.longestWait, is.longestWait),
      cost: was.cost + is.cost,
    };
    totals.set(was.destination, both ?? was);
  }
  return [...totals.values()];
}

export const unlistedOf = ({ superseded, facts }: Book, isWanted = (_: Arrival) => true): Arrival[] => [
  ...asReported(superseded.arrivals.filter(isWanted), facts),
  ...superseded.implied.filter(isWanted),
];

const unplannedOf = (terminal: Terminal, book: Book): TerminalReport['unplanned'] =>
  inboundOf(terminal).flatMap((link) => {
    const since = unplannedFrom({ terminal, book }, link);
    const passengers = sum(book.feeds[link.from] ?? [], (each) => (each.time >= since ? each.passengers : 0));
    return passengers > 0 ? { from: link.from, since, passengers } : [];
  });

/** The borrower bears the cost of a loan. */
export function reportOf(
  terminal: Terminal,
  book: Book,
  drafted: boolean,
  records: TerminalState['records'],
): TerminalReport {
  const { plan, loans, frozen } = book;
  const problem = problemOf(terminal, book);
  const { archived } = book;
  const { cost, violations, destinations } = evaluate(problem, plan);
  const borrowed = archived.vehiclesBorrowed + loans.filter(({ role }) => role === 'borrower').length;
  const pastCost = sum(archived.destinations, (line) => line.cost);
  const named = problem.arrivals.flatMap(({ vehicle, time }) =>
    vehicle === undefined ? [] : { vehicle, time },
  );
  return {
    id: terminal.id,
    kind: 'terminal',
    planned: drafted,
    cost: drafted ? Number((pastCost + cost).toPrecision(14)) + terminal.vehicleLoans.cost * borrowed : 0,
    violations: drafted ? violations : [],
    assumption: terminal.assumption,
    destinations: totalsOf(archived.destinations, destinations),
    queue: queueOf(problem, plan),
    vehicles: [...new Map(named.map((each) => [each.vehicle, each])).values()],
    openFrom: archived.until,
    nights: nightsOf(terminal, book),
    unlisted: unlistedOf(book),
    unplanned: unplannedOf(terminal, book),
    pins: pinsOf(terminal, book),
    frozen,
    loans,
    deals: records.deals,
    repairs: records.repairs,
    initialPlan: records.initialPlan ?? plan,
    plan,
  };
}
