import { group, rollup, sum } from 'd3-array';
import type { Departure, Destination, TerminalProblem } from '../../model/index.ts';
import { atMinute, lineAt, termsAt } from '../../model/index.ts';
import { type Book, isSame, type View } from '../book.ts';
import { problemOf } from '../problem-of.ts';

export const leftBy = ({ plan }: Book, minute: number): Departure[] =>
  plan.departures.filter(({ time }) => time < minute);

const totalOf = (groups: readonly Departure[]): number => sum(groups, ({ passengers }) => passengers);

/** By destination: the first minute before the present at which other passengers came, or other vehicles left. */
function firstDifferences(before: View, book: Book): Map<string, number> {
  const tallies = [before.book, book].map((each) => {
    const come = problemOf(before.terminal, each).arrivals.filter(({ time }) => time < before.minute);
    return [...come, ...leftBy(each, before.minute).map((slot) => ({ ...slot, passengers: 0.5 }))];
  });
  const [was = [], is = []] = tallies;
  const balance = rollup(
    [...is, ...was.map((each) => ({ ...each, passengers: -each.passengers }))],
    totalOf,
    ({ destination }) => destination,
    ({ time }) => time,
  );
  return new Map(
    [...balance].map(([id, byTime]) => [
      id,
      [...byTime].reduce((first, [time, count]) => (count === 0 ? first : Math.min(first, time)), Infinity),
    ]),
  );
}

/** Returns a function that gives the passengers for a destination who are ready to leave at a minute, counted from the first. */
export function readinessIn(problem: TerminalProblem): (destination: string, minute: number) => number {
  const coming = group(problem.arrivals, ({ destination }) => destination);
  return (destination, minute) => {
    const latest = minute - termsAt(problem, minute).transferMinutes;
    return sum(coming.get(destination) ?? [], ({ time, passengers }) => (time <= latest ? passengers : 0));
  };
}

/** `book` says otherwise of what has come or left. The vehicles that left since then took all who were there and fitted. */
export function withPastCorrected(before: View, book: Book): Book {
  const { terminal, minute } = before;
  const firsts = firstDifferences(before, book);
  const isOpen = ({ destination, time }: Departure) =>
    time < minute && time >= (firsts.get(destination) ?? Infinity);
  const problem = problemOf(terminal, book);
  const readyAt = readinessIn(problem);
  const lines = new Map(problem.destinations.map((line) => [line.id, line]));
  const served = new Map<string, number>();
  const settled = book.plan.departures.filter((each) => !isOpen(each));
  const leaving = rollup(settled, totalOf, ({ time }) => time);
  function reloaded({ destination, time }: Departure): Departure {
    const passengers = Math.min(
      Math.max(0, readyAt(destination, time) - (served.get(destination) ?? 0)),
      atMinute(lineAt(problem, lines.get(destination) as Destination, time).vehicleCapacity, time),
      atMinute(termsAt(problem, time).terminalCapacity, time) - (leaving.get(time) ?? 0),
    );
    leaving.set(time, (leaving.get(time) ?? 0) + passengers);
    return { destination, time, passengers };
  }
  const departures = book.plan.departures.map((was) => {
    const is = isOpen(was) ? reloaded(was) : was;
    served.set(is.destination, (served.get(is.destination) ?? 0) + is.passengers);
    return is;
  });
  const corrected = { ...book, plan: { departures } };
  return isSame(leftBy(before.book, minute), leftBy(corrected, minute))
    ? book
    : { ...corrected, corrections: book.corrections + 1 };
}
