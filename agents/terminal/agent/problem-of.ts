import type { Slot, TerminalPlan, TerminalProblem } from '../model/index.ts';
import { Draft, replan, type SearchBias, type SolveOptions } from '../solver/index.ts';
import { type Book, listedArrivalsOf, nightsOf, type View } from './book.ts';
import { asReported, closuresOf, pinsAfter, slotKeyOf, surgesOf } from './facts.ts';
import { arrivalsFrom } from './feeds.ts';
import { changeCostOf, inboundOf, outboundOf, type Terminal } from './terminal.ts';

/** A pin that a revision or an undo brings holds only from then on. */
export function pinsOf({ problem }: Terminal, { facts, plan, amendedAt, archived }: Book): Slot[] {
  const planned = new Set(plan.departures.map(slotKeyOf));
  const isOpen = ({ time }: Slot) => time >= Math.max(amendedAt, archived.until) && time < problem.horizon;
  return pinsAfter(problem.pins, facts).filter(
    (slot) => isOpen(slot) || (slot.time < amendedAt && planned.has(slotKeyOf(slot))),
  );
}

/** The days that are still open, with all that has been reported and agreed. */
export function problemOf(terminal: Terminal, book: Book): TerminalProblem {
  const { problem, vehicleLoans } = terminal;
  const { plan, facts, superseded, archived } = book;
  const fleetChanges = book.loans.map(({ role, start, end }) =>
    role === 'borrower'
      ? { start, end, vehicles: 1 }
      : { start: start - vehicleLoans.minutes, end: end + vehicleLoans.minutes, vehicles: -1 },
  );
  return {
    ...problem,
    since: archived.until,
    // A revision may have cut it short of departures that had left.
    horizon: plan.departures.reduce((most, { time }) => Math.max(most, time + 1), problem.horizon),
    nights: nightsOf(terminal, book),
    earlierTerms: superseded.terms,
    destinations: [...problem.destinations, ...superseded.destinations],
    arrivals: [
      ...archived.waiting,
      ...asReported(listedArrivalsOf(terminal, book), facts),
      ...superseded.implied,
      ...surgesOf(facts),
      ...inboundOf(terminal).flatMap((link) => arrivalsFrom({ terminal, book }, link)),
    ],
    pins: [...pinsOf(terminal, book), ...book.frozen],
    closures: closuresOf(facts),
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
