import type { Scope, Trouble } from '@parley/coordination';
import {
  type Attempt,
  type RepairMethod,
  repairRecordOf,
  type StopReason,
  type Trial,
} from '@parley/department';
import { addTo, detach } from '@parley/protocol';
import { dayAt, dayStartOf, MINUTES_PER_DAY } from '../../model/index.ts';
import type { Edit } from '../lines.ts';
import type { RosterView } from '../roster-view.ts';
import type { WardOutcome } from '../solve-job.ts';
import type { Disruption, RepairSearch } from '../state.ts';
import type { WardContext, WardTypes } from '../ward-context.ts';
import { type WardJob, whatIfJob, workFor } from '../what-if.ts';
import { together } from './disruption.ts';
import { rankNurses } from './ranking.ts';
import { factsOf, withoutFirstLooks } from './record.ts';

/** The narrowest repair has room for an exchange between two helpers, and for the run that a new shift begins. */
const FIRST_HELPERS = 2;
const FIRST_DAYS_AFTER = 3;

/** A trial of all nurses over so many days gets the whole budget of a repair, and a smaller one its share. */
const DAYS_FOR_FULL_WORK = 14;

/** A longer repair is slow, so a ward that has peers calls them before it looks further than this. */
const DAYS_BEFORE_CALLING = 6;

const TOLERANCE = 1e-6;

/** What was tried on an older plan proves nothing, so the search then begins again. */
function searchFor(context: WardContext, disruption: Disruption): RepairSearch {
  const { state, planVersion, turn } = context;
  if (state.search?.planVersion !== planVersion || state.search.minute !== turn.minute) {
    const ranking = rankNurses(context.view(), disruption);
    const cost = disruption.plainCost;
    state.search = { planVersion, minute: turn.minute, ranking, trials: [], edits: [], cost };
  }
  return detach(state.search);
}

const windowEndOf = ({ state, ward }: WardContext): number =>
  dayStartOf(ward.problem, state.horizon.window.until);

function reachOf(context: WardContext, { days, isSecondLook }: Disruption): number {
  const { problem, peers } = context.ward;
  if (peers.length === 0 || isSecondLook) return windowEndOf(context);
  const lastDay = Math.max(...days, context.view().today) + DAYS_BEFORE_CALLING;
  return Math.min(windowEndOf(context), dayStartOf(problem, lastDay + 1));
}

function troubleOf(context: WardContext, disruption: Disruption): Trouble {
  const { minute, ranking, trials } = searchFor(context, disruption);
  const { problem } = context.ward;
  const { days, nurses, lowerBound, plainCost } = disruption;
  const widest = { resources: ranking.length, until: reachOf(context, disruption) };
  const lastDay = Math.max(...days, context.view().today) + FIRST_DAYS_AFTER;
  const narrowest = {
    resources: Math.min(widest.resources, nurses.length + FIRST_HELPERS),
    until: Math.min(widest.until, dayStartOf(problem, lastDay + 1)),
  };
  return { repair: context.state.repairsMade, minute, narrowest, widest, lowerBound, plainCost, trials };
}

function workOf(view: RosterView, { resources, until }: Scope): number {
  const days = (until - view.now) / MINUTES_PER_DAY;
  const share = (resources / Math.max(1, view.problem.staff.length)) * Math.min(1, days / DAYS_FOR_FULL_WORK);
  return Math.max(workFor(view, 'nurse'), Math.ceil(share * workFor(view, 'repair')));
}

function termsOf(context: WardContext, view: RosterView, attempt: Attempt) {
  if (attempt.action === 'replan')
    return { scope: { resources: view.problem.staff.length, until: windowEndOf(context) }, changeCost: 0 };
  return { scope: { resources: attempt.resources, until: attempt.until }, changeCost: view.changeCost };
}

function jobFor(context: WardContext, disruption: Disruption, attempt: Attempt): WardJob {
  const { ranking, edits } = searchFor(context, disruption);
  const view = context.view();
  const { scope, changeCost } = termsOf(context, view, attempt);
  const question = {
    nurses: ranking.slice(0, scope.resources),
    untilDay: dayAt(view.problem, Math.min(scope.until, windowEndOf(context))),
    warmStart: edits,
    changeCost,
    work: attempt.action === 'replan' ? workFor(view, 'draft') : workOf(view, scope),
  };
  return whatIfJob(view, question, context.seed());
}

/** With these reasons, a longer repair might have done better. */
const WANTS_MORE: readonly string[] = ['widest', 'no-gain'];

function finish(context: WardContext, disruption: Disruption, reason: StopReason): void {
  const search = searchFor(context, disruption);
  const { state } = context;
  if (disruption.isSecondLook) state.repairs = withoutFirstLooks(detach(state.repairs), disruption);
  const isCutShort = reachOf(context, disruption) < windowEndOf(context) && WANTS_MORE.includes(reason);
  if (isCutShort) state.putOff = together(detach(state.putOff), { ...disruption, plainCost: search.cost });
  const facts = factsOf(context.view(), disruption, search);
  addTo(state.repairs, repairRecordOf(facts, isCutShort ? 'peers-first' : reason, state.repairs.at(-1)));
  state.repairsMade += 1;
  state.disruption = null;
  state.search = null;
  if (search.edits.length === 0) return;
  context.edit(search.edits);
  context.negotiator.planChanged();
  context.turn.note('repaired locally', { cells: search.edits.length });
}

/** A trial is listed at the real cost of the best repair so far, which is chosen with the cost of change. */
function take(context: WardContext, [edits = []]: WardOutcome, { attempt }: Trial): void {
  const { search, disruption } = context.state;
  if (!search || !disruption) return;
  const view = context.view();
  const { scope, changeCost } = termsOf(context, view, attempt);
  const repaired = view.withEdits(edits);
  const cost = repaired?.staffsAllLoans ? disruption.plainCost + repaired.cost - view.cost : Infinity;
  const changeCostOf = (each: readonly Edit[]) =>
    changeCost * each.filter(({ from, to }) => from?.shift !== to?.shift).length;
  if (cost + changeCostOf(edits) < search.cost + changeCostOf(search.edits) - TOLERANCE)
    Object.assign(search, { edits, cost });
  search.trials.push({ ...scope, cost: search.cost });
}

/** The roster changes only when the coordinator says to stop. */
export const matchUp: RepairMethod<WardTypes, WardContext, Disruption> = {
  troubleOf,
  jobFor,
  take,
  finish,
  fallback: [],
};
