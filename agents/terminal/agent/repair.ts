import type { Trouble } from '@parley/coordination';
import {
  type Attempt,
  afterTrial,
  type RepairRecord,
  repairRecordOf,
  type StopReason,
} from '@parley/department';
import { evaluate, NO_SHARED_LIMITS, sharesLimits, type TerminalPlan } from '../model/index.ts';
import { Draft, type SearchBias, type SolveOptions } from '../solver/index.ts';
import type { View } from './book.ts';
import { changesBetween } from './changes.ts';
import { around } from './deals/moves.ts';
import { biasOf, draftOf, problemOf } from './problem-of.ts';
import { workFor } from './terminal.ts';
import type { Upset } from './upset.ts';

/** A repair under way. The book's plan stays as it was until the repair is done. */
export interface Repair {
  /** The steered cost from before the trouble. */
  readonly base: number;
  /** The destinations, those that the news touches first. */
  readonly ranking: readonly string[];
  readonly trouble: Trouble;
  /** With the fewest changes that make it legal. */
  readonly plain: TerminalPlan;
  readonly best: { readonly plan: TerminalPlan; readonly cost: number } | null;
}

function retimed({ terminal, book }: View, lines: readonly string[], bias: SearchBias, limits = {}): Draft {
  const draft = new Draft({ ...problemOf(terminal, book), ...limits }, book.plan, bias);
  for (const line of lines) draft.retime(draft.placeOf(line), { from: 0, until: Infinity });
  return draft;
}

export function openRepair(view: View, upset: Upset, serial: number): Repair {
  const { terminal, minute } = view;
  const [bias, draft, base] = [biasOf(view), draftOf(view), upset.baseline.steeredCost];
  const { destinations, horizon } = draft.model.problem;
  const touched = upset.touched.map(([id]) => id);
  const ranking = [
    ...new Set([...touched, ...(sharesLimits(terminal.problem) ? destinations.map(({ id }) => id) : [])]),
  ];
  const fewestChanges = { ...bias, fares: [], changeCost: draft.model.penalty / 10 };
  const plain = retimed(view, touched, fewestChanges).plan();
  const untils = upset.touched.map(([id, last]) => around(draft, draft.placeOf(id), last, last, 1).until);
  const trouble: Trouble = {
    repair: serial,
    minute,
    narrowest: { resources: touched.length, until: Math.min(horizon, Math.max(minute + 1, ...untils)) },
    widest: { resources: ranking.length, until: horizon },
    lowerBound: retimed(view, ranking, bias, NO_SHARED_LIMITS).cost - base,
    plainCost: draftOf(view, plain).cost - base,
    trials: [],
  };
  return { base, ranking, trouble, plain, best: null };
}

export function optionsFor(
  view: View,
  { ranking, best, plain }: Repair,
  attempt: Attempt,
  seed: number,
): SolveOptions {
  const options = { ...biasOf(view), seed, start: best?.plan ?? plain };
  const since = view.book.archived.until;
  if (attempt.action === 'replan')
    return { ...options, home: undefined, work: workFor(view.terminal, since, 'draft') };
  return {
    ...options,
    scope: { destinations: ranking.slice(0, attempt.resources), until: attempt.until },
    work: workFor(view.terminal, since, 'replan'),
  };
}

export function withTrial(view: View, repair: Repair, attempt: Attempt, plan: TerminalPlan): Repair {
  const { base, trouble, best } = repair;
  const cost = draftOf(view, plan).cost - base;
  const isTaken = attempt.action === 'replan' || cost < (best?.cost ?? trouble.plainCost);
  return { ...repair, trouble: afterTrial(trouble, attempt, cost), best: isTaken ? { plan, cost } : best };
}

/** The record gives this terminal's real costs, without tariffs or the cost of change. */
export function closeRepair(
  view: View,
  { causes, baseline }: Upset,
  { ranking, plain, best, trouble }: Repair,
  reason: StopReason,
  earlier?: RepairRecord,
): { plan: TerminalPlan; record: RepairRecord } {
  const { terminal, book, minute } = view;
  const plan = best?.plan ?? plain;
  const addedBy = (each: TerminalPlan) =>
    Number((evaluate(problemOf(terminal, book), each).cost - baseline.cost).toFixed(6));
  const changes = changesBetween(baseline.plan, plan);
  const last = Math.max(minute - 1, ...changes.map(({ time }) => time));
  const matchUp = changes.length > 0 && plan.departures.every(({ time }) => time <= last) ? null : last + 1;
  const facts = {
    minute,
    causes,
    matchUp,
    cost: addedBy(plan),
    lowerBound: addedBy(retimed(view, ranking, { fromMinute: minute }, NO_SHARED_LIMITS).plan()),
    plainCost: addedBy(plain),
    resources: changes.map(({ destination }) => destination),
    moved: changes.map(({ text }) => text),
    trials: trouble.trials,
  };
  return { plan, record: repairRecordOf(facts, reason, earlier) };
}
