import { evaluate, type TerminalPlan } from '../model/index.ts';
import { Draft, Usage } from '../solver/index.ts';
import type { View } from './book.ts';
import { draftOf, problemOf } from './problem-of.ts';

/** The plan that was last in order, with its real cost and the cost that steers the search. */
interface Baseline {
  readonly plan: TerminalPlan;
  readonly cost: number;
  readonly steeredCost: number;
}

/** What the book shows, and its plan does not allow for yet. */
export interface Upset {
  readonly causes: readonly string[];
  readonly baseline: Baseline;
  /** Destinations, each with the last minute at which something is different for it. */
  readonly touched: readonly (readonly [destination: string, last: number])[];
  /** From this minute on, all lines are planned afresh. */
  readonly freshFrom: number | null;
  /** A lent vehicle is called back if the plan cannot do without it. */
  readonly mayRecall: boolean;
}

export const baselineOf = (view: View): Baseline => ({
  plan: view.book.plan,
  cost: evaluate(problemOf(view.terminal, view.book), view.book.plan).cost,
  steeredCost: draftOf(view).cost,
});

type Row = ArrayLike<number>;

/** Of all that a line's best times depend on, each by minute. */
function rowsOf(draft: Draft, place: number): Row[] {
  const { ready, due, isPinned, seats, charge } = draft.line(place);
  const steps = (counts: Float64Array) => counts.map((count, minute) => count - (counts[minute - 1] ?? 0));
  const leaves = new Uint8Array(ready.length);
  for (const time of draft.service(place).times) leaves[time - draft.model.since] = 1;
  // A passenger who is not due before the end adds nothing to what her arrival tells.
  return [steps(ready), isPinned, seats, charge, leaves, steps(due).fill(0, -1)];
}

function sharedRowsOf({ model }: Draft): Row[] {
  const { room, vehicles } = new Usage(model.problem);
  return [model.waiting, room, vehicles];
}

function lastDifference(was: readonly Row[], is: readonly Row[], span: number): number {
  for (let minute = span - 1; minute >= 0; minute--)
    if (is.some((row, place) => row[minute] !== was[place]?.[minute])) return minute;
  return -1;
}

/** Before minute `until`. Empty if nothing has changed that a timetable depends on. */
function touchedBetween(before: View, after: View, until: number): [string, number][] {
  const plainDraftOf = ({ terminal, book, minute }: View) =>
    new Draft(problemOf(terminal, book), book.plan, { fromMinute: minute });
  const [was, is] = [plainDraftOf(before), plainDraftOf(after)];
  const { since, problem } = is.model;
  const span = Math.min(until, problem.horizon) - since;
  const isTighter = is.usage.excess > was.usage.excess || problem.horizon < was.model.problem.horizon;
  const shared = Math.max(lastDifference(sharedRowsOf(was), sharedRowsOf(is), span), isTighter ? 0 : -1);
  return is.lines.flatMap(({ id, roundTrip }, place): [string, number][] => {
    const old = was.placeOf(id);
    const isAlike = old >= 0 && was.line(old).roundTrip === roundTrip;
    const last = Math.max(
      shared,
      isAlike ? lastDifference(rowsOf(was, old), rowsOf(is, place), span) : span - 1,
    );
    return last < 0 ? [] : [[id, since + last]];
  });
}

export type Trouble = Partial<Pick<Upset, 'freshFrom' | 'mayRecall'>> & { readonly cause: string };

export function upsetAfter(earlier: Upset | null, before: View, after: View, trouble: Trouble): Upset {
  const starts = [earlier?.freshFrom ?? [], trouble.freshFrom ?? []].flat();
  const freshFrom = starts.length > 0 ? Math.min(...starts) : null;
  const touched = new Map(touchedBetween(before, after, freshFrom ?? Infinity));
  for (const [id, last] of earlier?.touched ?? []) touched.set(id, Math.max(last, touched.get(id) ?? 0));
  const lines = new Set(problemOf(after.terminal, after.book).destinations.map(({ id }) => id));
  return {
    causes: [...new Set([...(earlier?.causes ?? []), trouble.cause])],
    baseline: earlier?.baseline ?? baselineOf(before),
    touched: [...touched].filter(([id]) => lines.has(id)),
    freshFrom,
    mayRecall: Boolean(earlier?.mayRecall || trouble.mayRecall),
  };
}
