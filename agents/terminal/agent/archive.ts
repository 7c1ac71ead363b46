import { detach } from '@parley/protocol';
import { sum } from 'd3-array';
import type { Arrival, Departure, LineOutcome, TerminalProblem } from '../model/index.ts';
import { evaluate } from '../model/index.ts';
import { leftBy } from './amend/correct-past.ts';
import { withoutIdleLines } from './amend/revise.ts';
import { type Book, DAY_MINUTES, type Loan, listedArrivalsOf, type Vehicle, type View } from './book.ts';
import { asReported, type Fact, lastMinuteOf } from './facts.ts';
import { arrivalOf } from './feeds.ts';
import { pinsOf, problemOf } from './problem-of.ts';
import { queueOf, totalsOf, unlistedOf } from './report.ts';
import { inboundOf } from './terminal.ts';
import type { TerminalContext } from './terminal-context.ts';

/** Whole days go. At least one stays open for corrections, and so does any vehicle that may still be on its way. */
function cutFor({ terminal: { problem, links }, minute }: View): number {
  const trips = [
    ...problem.destinations.map((each) => each.roundTripMinutes),
    ...links.map((each) => each.minutes),
  ];
  const latest = Math.min(minute, problem.horizon) - Math.max(DAY_MINUTES, ...trips);
  return Math.floor(latest / DAY_MINUTES) * DAY_MINUTES;
}

/** Those whom the departures do not take, since passengers leave in the order in which they came. */
function leftWaiting(arrivals: readonly Arrival[], departures: readonly Departure[]): Arrival[] {
  const seats = new Map<string, number>();
  for (const { destination, passengers } of departures)
    seats.set(destination, (seats.get(destination) ?? 0) + passengers);
  return arrivals
    .toSorted((one, other) => one.time - other.time)
    .flatMap(({ destination, time, passengers }) => {
      const boarding = Math.min(passengers, seats.get(destination) ?? 0);
      seats.set(destination, (seats.get(destination) ?? 0) - boarding);
      return boarding < passengers ? { destination, time, passengers: passengers - boarding } : [];
    });
}

/** Waiting is charged up to the cut. Those who wait on are not stranded, and count once they leave. */
function scoreUntil(problem: TerminalProblem, departures: readonly Departure[], cut: number) {
  const isOver = ({ time }: { time: number }) => time < cut;
  const over = {
    ...problem,
    horizon: cut + 1,
    arrivals: problem.arrivals.filter(isOver),
    pins: problem.pins.filter(isOver),
  };
  const { destinations, violations } = evaluate(over, { departures });
  return {
    waiting: leftWaiting(over.arrivals, departures),
    destinations: destinations.map((line): LineOutcome => ({ ...line, stranded: 0 })),
    violations: violations.filter(({ rule }) => rule !== 'stranded'),
  };
}

function feedsFrom({ terminal, book }: View, cut: number) {
  const [feeds, fed] = [{ ...book.feeds }, { ...book.archived.fed }];
  let firstDue = cut;
  for (const link of inboundOf(terminal)) {
    const hasCome = ({ time }: Vehicle) => arrivalOf(book, link, time) < cut;
    const vehicles = book.feeds[link.from];
    if (!vehicles) continue;
    fed[link.from] = (fed[link.from] ?? 0) + sum(vehicles.filter(hasCome), ({ passengers }) => passengers);
    feeds[link.from] = vehicles.filter((each) => !hasCome(each));
    firstDue = Math.min(firstDue, (feeds[link.from]?.[0]?.time ?? cut) + link.minutes);
  }
  return { feeds, fed, firstDue };
}

/** The book from minute `cut` on, and the lists of a report that leave it. */
function splitAt(view: View, cut: number) {
  const { terminal, book } = view;
  const { superseded, archived } = book;
  const [problem, departures] = [problemOf(terminal, book), leftBy(book, cut)];
  const { waiting, destinations, violations } = scoreUntil(problem, departures, cut);
  const { feeds, fed, firstDue } = feedsFrom(view, cut);
  const isOpen = ({ time }: { time: number }) => time >= cut;
  const isOver = (item: { time: number }) => !isOpen(item);
  const hasEnded = ({ end }: Loan) => end + terminal.vehicleLoans.minutes < cut;
  const stillCounts = (fact: Fact) => lastMinuteOf(fact) >= (fact.type === 'blockage' ? firstDue : cut);
  const late = [
    ...archived.waiting,
    ...asReported(listedArrivalsOf(terminal, book).filter(isOver), book.facts),
  ];
  const loans = book.loans.filter(hasEnded);
  const open: Book = {
    ...book,
    plan: { departures: book.plan.departures.filter(isOpen) },
    facts: book.facts.filter(stillCounts),
    frozen: book.frozen.filter(isOpen),
    loans: book.loans.filter((loan) => !hasEnded(loan)),
    feeds,
    superseded: {
      ...superseded,
      arrivals: superseded.arrivals.filter(isOpen),
      implied: superseded.implied.filter(isOpen),
      terms: superseded.terms.filter(({ until }) => until > cut),
      nights: superseded.nights.filter(({ end }) => end >= cut),
    },
    archived: {
      until: cut,
      waiting: [...waiting, ...late.filter(isOpen)],
      fed,
      destinations: totalsOf(archived.destinations, destinations),
      vehiclesBorrowed: archived.vehiclesBorrowed + loans.filter(({ role }) => role === 'borrower').length,
    },
  };
  const lists = {
    'plan.departures': departures,
    queue: queueOf({ ...problem, horizon: cut }, { departures }),
    pins: pinsOf(terminal, book).filter(isOver),
    unlisted: unlistedOf(book, isOver),
    violations,
    loans,
  };
  return { book: withoutIdleLines({ ...view, book: open }), lists };
}

/** Moves the days that are over out of the state, so that neither it nor a solve grows with the run. */
export function archiveDaysOver({ state, view, turn, negotiator }: TerminalContext): void {
  const cut = cutFor(view);
  const isSettled = state.drafted && !state.upset && state.news.length === 0 && !negotiator.isReconciling();
  if (cut <= view.book.archived.until || !isSettled) return;
  const { book, lists } = splitAt(view, cut);
  const { initialPlan, repairs, deals } = detach(state.records);
  const isOver = ({ minute }: { minute: number }) => minute < cut;
  const records = {
    repairs: repairs.filter(isOver),
    deals: deals.filter(isOver),
    ...(!initialPlan && { 'initialPlan.departures': lists['plan.departures'] }),
  };
  turn.archive({ report: view.terminal.id, lists: { ...lists, ...records } });
  state.book = book;
  state.records = {
    initialPlan,
    repairs: repairs.slice(records.repairs.length),
    deals: deals.slice(records.deals.length),
  };
  state.checkpoints = detach(state.checkpoints).filter((each) => !isOver(each));
}
