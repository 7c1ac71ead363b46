import { movesBetween, type TakenEvent } from '@parley/department';
import { group, least } from 'd3-array';
import type { Slot, TerminalProblem } from '../../model/index.ts';
import { type Departure, evaluate } from '../../model/index.ts';
import { type Book, listedArrivalsOf, nightsOf, type View } from '../book.ts';
import { describeMove, withDepartures } from '../changes.ts';
import { type ArrivalEvent, type EventOf, findEventFault, namedBy, type TerminalEvent } from '../events.ts';
import type { Call, Fact, Reported } from '../facts.ts';
import { callsOf, closuresOf, isClosedBy, lastMinuteOf, nameOf, slotKeyOf, timetableOf } from '../facts.ts';
import { pinsOf, problemOf } from '../problem-of.ts';
import { leftBy, withPastCorrected } from './correct-past.ts';

/** `cause` is for the record of the repair. The book's plan has still to be repaired. */
export interface Amended {
  readonly book: Book;
  readonly cause: string;
  readonly did: readonly string[];
  readonly until: number;
}

type Ignored = { readonly ignored: string };
type Reading = Ignored | { readonly fact: Reported; readonly cause: string };

const sentenceOf = (clause: string): string =>
  clause.replace(/^(the|nothing) /, (word) => word.replace(/./, (first) => first.toUpperCase()));

const overAlready = ({ archived }: Book): Ignored => ({
  ignored: `all before minute ${archived.until} is over, and in the archive`,
});

/** A vehicle that calls more than once is meant on the nearest service day: its calls that are not in, or else its last. */
function callsMeant({ terminal, book, minute }: View, event: ArrivalEvent): Call[] {
  const calls = callsOf(namedBy(listedArrivalsOf(terminal, book), event));
  if (event.time !== undefined) return calls;
  const [nights, timeOf] = [nightsOf(terminal, book), timetableOf(book.facts)];
  const dayOf = (time: number) => nights.filter(({ start, end }) => start + end <= 2 * time).length;
  const days = group(calls, ({ time }) => dayOf(time));
  const [, ofDay = []] = least(days, ([day]) => Math.abs(day - dayOf(minute) - 0.25)) ?? [];
  const late = ofDay.filter((call) => event.type === 'correction' && timeOf(call) > call.time);
  const meant = late.length > 0 ? late : ofDay;
  const coming = meant.filter((call) => timeOf(call) >= minute);
  return coming.length > 0 ? coming : meant.sort((one, other) => one.time - other.time).slice(-1);
}

function readArrivalEvent(view: View, event: ArrivalEvent): Reading {
  const timeOf = timetableOf(view.book.facts);
  const meant = callsMeant(view, event);
  const calls = meant.filter((call) => timeOf(call) < Infinity);
  const what = event.vehicle ?? `the arrival of minute ${event.time}`;
  if (meant.length === 0) return overAlready(view.book);
  if (calls.length === 0) return { ignored: `${what} is cancelled; undo that if it comes after all` };
  if (event.type === 'cancel') return { fact: { type: 'cancel', calls }, cause: `${what} is cancelled` };
  const { type, minutes } = event;
  const cause = `${what} is ${minutes === 0 ? 'on time' : `${minutes} minutes late`}`;
  if (type === 'correction' && calls.every((call) => timeOf(call) === call.time + minutes))
    return { ignored: `the terminal knows already that ${cause}` };
  return { fact: { type, calls, minutes }, cause };
}

function readClosure(
  { book }: View,
  { destination = '', time = 0, minutes }: EventOf<'cancel'>,
  now: number,
): Reading {
  const closure = { destination, start: time, end: time + (minutes ?? 1) };
  const which = `the departure to ${destination} at minute ${time}`;
  const struck = book.plan.departures.filter((each) => isClosedBy(closure, each));
  if (time < book.archived.until) return overAlready(book);
  if (
    closuresOf(book.facts).some((each) => isClosedBy(each, { destination, time }) && each.end >= closure.end)
  )
    return { ignored: `${which} is cancelled already` };
  if (struck.length === 0 && (minutes === undefined || closure.end <= now))
    return { ignored: `the timetable has no departure to ${destination} at minute ${time}` };
  return {
    fact: { type: 'closure', ...closure, struck: struck.filter((each) => each.time < now) },
    cause:
      minutes === undefined
        ? `${which} is cancelled`
        : `nothing leaves for ${destination} from minute ${time} until minute ${closure.end}`,
  };
}

function readPin({ terminal, book }: View, event: EventOf<'pin' | 'unpin'>, now: number): Reading {
  const which = `the departure to ${event.destination} at minute ${event.time}`;
  const isPinned = pinsOf(terminal, book).some((slot) => slotKeyOf(slot) === slotKeyOf(event));
  if (event.time < now) return { ignored: `minute ${event.time} is past` };
  if (closuresOf(book.facts).some((each) => isClosedBy(each, event)))
    return { ignored: `${which} is cancelled; undo that if it runs after all` };
  if (event.type === 'pin')
    return isPinned
      ? { ignored: `${which} is pinned already` }
      : { fact: event, cause: `${which} is pinned` };
  return isPinned
    ? { fact: event, cause: `${which} is no longer pinned` }
    : { ignored: `${which} is not pinned` };
}

/** The view is of the minute from which the event holds, which is before `now` if its undoing is being undone. */
function read(view: View, event: TerminalEvent, now: number): Reading {
  const { book, minute } = view;
  if (event.type === 'pin' || event.type === 'unpin') return readPin(view, event, now);
  if (event.type === 'cancel' && event.destination !== undefined) return readClosure(view, event, now);
  if (event.type !== 'blockage' && event.type !== 'surge') return readArrivalEvent(view, event);
  if (minute < book.archived.until) return overAlready(book);
  if (event.type === 'blockage') {
    const fact = { type: event.type, from: event.from, start: minute, end: minute + event.minutes };
    return { fact, cause: `nothing arrives from ${event.from} until minute ${fact.end}` };
  }
  const time = Math.max(0, minute, event.time ?? 0);
  return {
    fact: { ...event, time },
    cause: `${event.passengers} more passengers for ${event.destination} at minute ${time}`,
  };
}

/** A pin outranks the frozen departures that might need its vehicle. */
export function frozenBeside(
  { fleet, destinations }: TerminalProblem,
  frozen: readonly Slot[],
  start: number,
  end = start,
) {
  const longestTrip = Math.max(...destinations.map(({ roundTripMinutes }) => roundTripMinutes));
  return frozen.filter(
    ({ time }) => fleet === undefined || time <= start - longestTrip || time >= end + longestTrip,
  );
}

function withFact({ terminal, book }: View, fact: Fact): Book {
  const facts = book.facts.toSpliced(
    book.facts.findLastIndex(({ minute }) => minute <= fact.minute) + 1,
    0,
    fact,
  );
  if (fact.type === 'pin')
    return { ...book, facts, frozen: frozenBeside(terminal.problem, book.frozen, fact.time) };
  if (fact.type === 'unpin')
    return { ...book, facts, frozen: book.frozen.filter((slot) => slotKeyOf(slot) !== slotKeyOf(fact)) };
  if (fact.type !== 'closure') return { ...book, facts };
  const runs = (slot: Slot) => !isClosedBy(fact, slot);
  return {
    ...book,
    facts,
    frozen: book.frozen.filter(runs),
    plan: { departures: book.plan.departures.filter(runs) },
  };
}

function describeCalls({ terminal, book, minute }: View, calls: readonly Call[]): string[] {
  const [timeOf, { horizon }] = [timetableOf(book.facts), terminal.problem];
  return calls.map((call) => {
    const time = timeOf(call);
    if (time === Infinity) return `${nameOf(call)} is cancelled`;
    const when = time === call.time ? 'on time' : `at minute ${time}, ${time - call.time} minutes late`;
    const warning = time >= horizon ? '. That is after the last departure' : '';
    return `${nameOf(call)} ${time < minute ? 'came' : 'comes'} ${when}${warning}`;
  });
}

function amended(view: View, changed: Book, fact: Fact, cause: string): Amended {
  const { minute } = view;
  const book = withPastCorrected(view, { ...changed, amendedAt: minute });
  const corrections = movesBetween(leftBy(view.book, minute), leftBy(book, minute), slotKeyOf);
  const did = [
    ...('calls' in fact ? describeCalls({ ...view, book }, fact.calls) : [sentenceOf(cause)]),
    ...corrections.map((move) => describeMove(move, minute)),
  ];
  return { book, cause, did, until: lastMinuteOf(fact) + ('minutes' in fact ? fact.minutes : 0) };
}

export function withEvent(
  view: View,
  { id, event, minute }: TakenEvent<TerminalEvent>,
): Amended | Ignored | { refused: string } {
  const { terminal, book } = view;
  const arrivals = [...terminal.problem.arrivals, ...book.superseded.arrivals];
  const fault = findEventFault(
    { ...terminal, problem: { ...problemOf(terminal, book), arrivals } },
    event,
    minute,
  );
  if (fault) return { refused: `${fault.field}: ${fault.cause}` };
  const reading = read({ ...view, minute }, event, view.minute);
  if ('ignored' in reading) return reading;
  const fact = { ...reading.fact, id, minute };
  return amended(view, withFact(view, fact), fact, reading.cause);
}

function describeUndone(fact: Fact): string {
  if ('calls' in fact) return `a ${fact.type === 'cancel' ? 'cancellation' : fact.type} is taken back`;
  if (fact.type === 'blockage') return `the blockage from ${fact.from} is taken back`;
  if (fact.type === 'surge')
    return `the ${fact.passengers} more passengers for ${fact.destination} at minute ${fact.time} are taken back`;
  const [what, time] = fact.type === 'closure' ? ['cancellation', fact.start] : [fact.type, fact.time];
  return `the ${what} of the departure to ${fact.destination} at minute ${time} is taken back`;
}

export function withoutEvent(view: View, id: string): Amended | Ignored {
  const { terminal, book } = view;
  const fact = book.facts.findLast((each) => each.id === id);
  if (!fact)
    return { ignored: `a later edit has replaced what ${id} reported, or its day is in the archive` };
  const facts = book.facts.filter((each) => each !== fact);
  if (fact.type !== 'closure')
    return amended(
      view,
      fact.type === 'unpin' ? { ...book, facts, frozen: [] } : { ...book, facts },
      fact,
      describeUndone(fact),
    );
  const freed = { ...book, facts, frozen: [] };
  const problem = problemOf(terminal, freed);
  const shortagesWith = (struck: readonly Departure[]) =>
    evaluate(problem, withDepartures(problem, [...struck, ...leftBy(book, view.minute)]))
      .violations.filter(({ rule }) => rule === 'fleet')
      .map(({ message }) => message)
      .join();
  if (shortagesWith(fact.struck) !== shortagesWith([])) {
    const cause = `${describeUndone(fact)}, but it still counts as not run: its vehicle has left on another trip since`;
    return amended(view, freed, fact, cause);
  }
  const plan = withDepartures(problem, [...fact.struck, ...book.plan.departures]);
  return amended(view, { ...freed, plan }, fact, describeUndone(fact));
}
