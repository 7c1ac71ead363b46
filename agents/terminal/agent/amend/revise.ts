import type { Revision } from '@parley/department';
import type { Arrival, Night, Slot, TerminalProblem, Terms } from '../../model/index.ts';
import { termsAt } from '../../model/index.ts';
import { type Book, DAY_MINUTES, isSame, listedArrivalsOf, type View } from '../book.ts';
import type { Call, Fact } from '../facts.ts';
import { callKeyOf, callsOf, isClosedBy, slotKeyOf, timetableOf } from '../facts.ts';
import { problemOf } from '../problem-of.ts';
import { inboundOf, outboundOf, type TerminalData } from '../terminal.ts';
import { leftBy, readinessIn } from './correct-past.ts';
import { arrivalKeyOf, lacking } from './data-parts.ts';

/** A horizon that grows by this much has gained a service day, and an arrival that moves this far is another. */
const HALF_A_DAY = DAY_MINUTES / 2;

export function findRevisionFault({ terminal, book }: View, data: TerminalData): string | null {
  for (const [key, field] of [
    ['start', 'start'],
    ['feedDate', 'source.date'],
  ] as const) {
    const [was, is] = [terminal[key], data[key]];
    if (was !== undefined && is !== undefined && was !== is)
      return `${field}: it is ${is}, but this terminal counts its minutes from ${was}; "parley next" adds a day to its file`;
  }
  const { horizon, destinations, arrivals, pins } = data.problem;
  const known = new Set(destinations.map(({ id }) => id));
  const needs = [
    ...outboundOf(terminal).map(({ to, destination }) => ({ destination, by: `the link to ${to}` })),
    ...inboundOf(terminal).flatMap(({ from, onward }) =>
      onward.map(({ destination }) => ({ destination, by: `the link from ${from}` })),
    ),
    ...[...arrivals, ...pins].map(({ destination }) => ({ destination, by: 'a later edit' })),
  ];
  const unmet = needs.find(({ destination }) => !known.has(destination));
  if (unmet) return `destinations: "${unmet.destination}" is missing, and ${unmet.by} needs it`;
  if (horizon <= book.archived.until)
    return `horizon: it ends at minute ${horizon}, and all before minute ${book.archived.until} is over`;
  const late = [...arrivals, ...pins].find(({ time }) => time >= horizon);
  return late ? `horizon: it would end before minute ${late.time}, which a later edit needs` : null;
}

/** The first minute of the service days that a revision adds. Null if it adds none. */
export const addedFrom = ({ before, after }: Revision<TerminalData>): number | null =>
  after.problem.horizon - before.problem.horizon >= HALF_A_DAY ? before.problem.horizon : null;

/** A day ends where its horizon did, and the next begins at midnight or with its first arrival. */
function assumedNights(book: Book, revision: Revision<TerminalData>): Night[] {
  const { horizon, arrivals, nights: stated = [] } = revision.after.problem;
  const start = addedFrom(revision);
  const nights = [...book.superseded.nights];
  if (start !== null) {
    const first = arrivals.reduce(
      (least, { time }) => (time >= start ? Math.min(least, time) : least),
      horizon,
    );
    const midnight = Math.ceil(start / DAY_MINUTES) * DAY_MINUTES;
    nights.push({ start, end: Math.min(first, midnight), isAssumed: true });
  }
  const isStated = (night: Night) =>
    stated.some(({ start, end }) => start - HALF_A_DAY < night.start && night.start <= end);
  return nights.filter((night) => night.start < horizon && !isStated(night));
}

/** A vehicle that has only got another name keeps what was reported of it. A pin that the file adds holds. */
function factsAfter(
  { book: { facts }, minute }: View,
  { before, after, isUndone }: Revision<TerminalData>,
): Fact[] {
  const [olds = [], news = []] = [before, after].map(({ problem }) => callsOf(problem.arrivals));
  const [lost, gained] = [
    new Set(lacking(olds, news, callKeyOf).map(callKeyOf)),
    lacking(news, olds, callKeyOf),
  ];
  const renamed = (call: Call): Call[] => {
    const heirs = lost.has(callKeyOf(call)) ? gained.filter(({ time }) => time === call.time) : [];
    return heirs.length > 0 ? heirs : [call];
  };
  const pins = isUndone ? [] : lacking(after.problem.pins, before.problem.pins, slotKeyOf);
  const isOverruled = (fact: Fact) =>
    pins.some(
      (pin) =>
        (fact.type === 'unpin' && slotKeyOf(fact) === slotKeyOf(pin)) ||
        (fact.type === 'closure' && pin.time >= minute && isClosedBy(fact, pin)),
    );
  return facts
    .filter((fact) => !isOverruled(fact))
    .map((fact) => ('calls' in fact ? { ...fact, calls: callsOf(fact.calls.flatMap(renamed)) } : fact));
}

/** Those that have come stay, unless the file lists them at another time or under another name. */
function unlistedArrivals(
  { terminal, book, minute }: View,
  { after, isUndone }: Revision<TerminalData>,
): Arrival[] {
  const olds = listedArrivalsOf(terminal, book);
  const [added, timeOf] = [lacking(after.problem.arrivals, olds, arrivalKeyOf), timetableOf(book.facts)];
  const isSameGroup = (was: Arrival, is: Arrival) => {
    if (was.time === is.time) return was.destination === is.destination || was.passengers === is.passengers;
    if (was.destination !== is.destination || was.vehicle !== is.vehicle) return false;
    const isAlike = was.vehicle !== undefined || (was.passengers === is.passengers && is.time < minute);
    return isAlike && Math.abs(was.time - is.time) < HALF_A_DAY;
  };
  return lacking(isUndone ? book.superseded.arrivals : olds, after.problem.arrivals, arrivalKeyOf).filter(
    (was) => timeOf(was) < minute && !added.some((is) => isSameGroup(was, is)),
  );
}

/** The passengers whom the departures that have left took beyond those that the data has come. */
function impliedArrivals({ terminal, book, minute }: View): Arrival[] {
  const problem = problemOf(terminal, book);
  const readyAt = readinessIn(problem);
  const served = new Map<string, number>();
  return leftBy(book, minute).flatMap(({ destination, time, passengers }) => {
    const wanted = (served.get(destination) ?? 0) + passengers;
    const ready = readyAt(destination, time);
    served.set(destination, Math.min(wanted, ready));
    const { transferMinutes } = termsAt(problem, time);
    return wanted > ready ? { destination, time: time - transferMinutes, passengers: wanted - ready } : [];
  });
}

function termsOf(problem: TerminalProblem): Terms {
  const { waitingCost, terminalCapacity, transferMinutes, longestWait, fleet, destinations } = problem;
  return { waitingCost, terminalCapacity, transferMinutes, longestWait, fleet, destinations };
}

/** Without the earlier lines that nothing names any more. */
export function withoutIdleLines(view: View): Book {
  const { terminal, book } = view;
  const { arrivals, pins } = problemOf(terminal, book);
  const named = new Set<string | undefined>([
    ...[...arrivals, ...pins, ...book.superseded.arrivals, ...book.plan.departures].map(
      (each) => each.destination,
    ),
    ...book.facts.map((fact) => ('destination' in fact ? fact.destination : undefined)),
  ]);
  const destinations = book.superseded.destinations.filter(({ id }) => named.has(id));
  return { ...book, superseded: { ...book.superseded, destinations } };
}

/** The view is from before the revision. The book's plan has still to be repaired. */
export function withRevision(view: View, revision: Revision<TerminalData>): Book {
  const { book, minute } = view;
  const [was, is] = [revision.before.problem, revision.after.problem];
  const terminal = { ...view.terminal, ...revision.after };
  const { terms } = book.superseded;
  const hasOtherTerms = !isSame(termsOf(was), termsOf(is));
  const held = { ...termsOf(problemOf(view.terminal, book)), until: minute };
  const lines = [...was.destinations, ...book.superseded.destinations];
  const superseded = {
    arrivals: unlistedArrivals(view, revision),
    implied: [],
    destinations: lacking(lines, is.destinations, ({ id }) => id),
    terms: hasOtherTerms && minute > (terms.at(-1)?.until ?? 0) ? [...terms, held] : terms,
    nights: assumedNights(book, revision),
  };
  const listed = new Set(is.destinations.map(({ id }) => id));
  const mayRun = ({ destination, time }: Slot) =>
    time < minute || (time < is.horizon && listed.has(destination));
  const revised: Book = {
    ...book,
    plan: { departures: book.plan.departures.filter(mayRun) },
    facts: factsAfter(view, revision),
    frozen: hasOtherTerms || !isSame(was.pins, is.pins) ? [] : book.frozen.filter(mayRun),
    amendedAt: minute,
    superseded,
  };
  const implied = impliedArrivals({ terminal, book: revised, minute });
  return withoutIdleLines({ terminal, minute, book: { ...revised, superseded: { ...superseded, implied } } });
}
