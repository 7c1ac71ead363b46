import type { Trouble } from '@parley/coordination';
import {
  type Attempt,
  afterTrial,
  type RepairRecord,
  repairRecordOf,
  type StopReason,
} from '@parley/department';
import { evaluate, NO_SHARED_LIMITS, sharesLimits, type TerminalPlan } from '../model/index.ts';
import { Draft, type Line, type SearchBias, type SolveOptions } from '../solver/index.ts';
import { type Book, biasOf, draftOf, problemOf, type View } from './book.ts';
import { changesBetween } from './changes.ts';
import { around } from './deals/moves.ts';
import { workFor } from './terminal.ts';

/** A repair under way. The terminal's book stays as it was until the repair is done. */
export interface Repair {
  /** With the news in it, and the old plan. */
  readonly book: Book;
  readonly causes: readonly string[];
  /** The destinations, those that the news touches first. */
  readonly ranking: readonly string[];
  readonly trouble: Trouble;
  /** With the fewest changes that make it legal. */
  readonly plain: TerminalPlan;
  readonly best: { readonly plan: TerminalPlan; readonly cost: number } | null;
}

/** By destination: the last minute at which its passengers or pins differ between two books. */
function lastDifferences(was: Draft, is: Draft): Map<string, number> {
  const comeAt = ({ ready }: Line, minute: number) => (ready[minute] ?? 0) - (ready[minute - 1] ?? 0);
  const lasts = is.lines.map((line, place): [string, number] => {
    const old = was.line(place);
    const differs = (minute: number) =>
      comeAt(line, minute) !== comeAt(old, minute) || line.isPinned[minute] !== old.isPinned[minute];
    return [line.id, line.ready.findLastIndex((_, minute) => differs(minute))];
  });
  return new Map(lasts.filter(([, minute]) => minute >= 0));
}

/** Empty if the news changes nothing that a timetable depends on. */
export function touchedBy(before: View, book: Book): Map<string, number> {
  const [was, is] = [draftOf(before), draftOf({ ...before, book })];
  const touched = lastDifferences(was, is);
  if (is.usage.excess > was.usage.excess)
    for (const { id } of is.lines) touched.set(id, touched.get(id) ?? is.fromMinute);
  return touched;
}

function retimed({ terminal, book }: View, lines: readonly string[], bias: SearchBias, limits = {}): Draft {
  const draft = new Draft({ ...problemOf(terminal, book), ...limits }, book.plan, bias);
  for (const line of lines) draft.retime(draft.placeOf(line), { from: 0, until: Infinity });
  return draft;
}

export function openRepair(before: View, book: Book, causes: readonly string[], serial: number): Repair {
  const { terminal, minute } = before;
  const { destinations, horizon } = terminal.problem;
  const [after, touched] = [{ ...before, book }, touchedBy(before, book)];
  const [bias, draft, base] = [biasOf(after), draftOf(after), draftOf(before).cost];
  const isShared = sharesLimits(terminal.problem);
  const ranking = [...new Set([...touched.keys(), ...(isShared ? destinations.map(({ id }) => id) : [])])];
  const fewestChanges = { ...bias, fares: [], changeCost: draft.model.penalty / 10 };
  const plain = retimed(after, [...touched.keys()], fewestChanges).plan();
  const untils = [...touched].map(([id, last]) => around(draft, draft.placeOf(id), last, last, 1).until);
  const trouble: Trouble = {
    repair: serial,
    minute,
    narrowest: { resources: touched.size, until: Math.min(horizon, Math.max(minute + 1, ...untils)) },
    widest: { resources: ranking.length, until: horizon },
    lowerBound: retimed(after, ranking, bias, NO_SHARED_LIMITS).cost - base,
    plainCost: draftOf(after, plain).cost - base,
    trials: [],
  };
  return { book, causes, ranking, trouble, plain, best: null };
}

export function optionsFor(
  before: View,
  { book, ranking, best, plain }: Repair,
  attempt: Attempt,
  seed: number,
): SolveOptions {
  const options = { ...biasOf({ ...before, book }), seed, start: best?.plan ?? plain };
  if (attempt.action === 'replan')
    return { ...options, home: undefined, work: workFor(before.terminal, 'draft') };
  return {
    ...options,
    scope: { destinations: ranking.slice(0, attempt.resources), until: attempt.until },
    work: workFor(before.terminal, 'replan'),
  };
}

export function withTrial(before: View, repair: Repair, attempt: Attempt, plan: TerminalPlan): Repair {
  const { book, trouble, best } = repair;
  const cost = draftOf({ ...before, book }, plan).cost - draftOf(before).cost;
  const isTaken = attempt.action === 'replan' || cost < (best?.cost ?? trouble.plainCost);
  return { ...repair, trouble: afterTrial(trouble, attempt, cost), best: isTaken ? { plan, cost } : best };
}

/** The record gives this terminal's real costs, without tariffs or the cost of change. */
export function closeRepair(
  before: View,
  repair: Repair,
  reason: StopReason,
  earlier?: RepairRecord,
): { book: Book; record: RepairRecord } {
  const { terminal, minute } = before;
  const { book, causes, ranking, plain, best, trouble } = repair;
  const plan = best?.plan ?? plain;
  const base = evaluate(problemOf(terminal, before.book), before.book.plan).cost;
  const addedBy = (each: TerminalPlan) =>
    Number((evaluate(problemOf(terminal, book), each).cost - base).toFixed(6));
  const changes = changesBetween(before.book.plan, plan);
  const last = Math.max(minute - 1, ...changes.map(({ time }) => time));
  const matchUp = changes.length > 0 && plan.departures.every(({ time }) => time <= last) ? null : last + 1;
  const facts = {
    minute,
    causes,
    matchUp,
    cost: addedBy(plan),
    lowerBound: addedBy(
      retimed({ ...before, book }, ranking, { fromMinute: minute }, NO_SHARED_LIMITS).plan(),
    ),
    plainCost: addedBy(plain),
    resources: changes.map(({ destination }) => destination),
    moved: changes.map(({ text }) => text),
    trials: trouble.trials,
  };
  return { book: { ...book, plan }, record: repairRecordOf(facts, reason, earlier) };
}
