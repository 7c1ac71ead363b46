import { isDeepStrictEqual } from 'node:util';
import type { Appraising, Bidding, Calling } from '@parley/department';
import { type Deal, detach, withDeal } from '@parley/protocol';
import { type Attempted, messageOf } from './attempt.ts';
import type { AnyDepartment, PlanOutcome } from './plan-job.ts';
import {
  type DefinedContext,
  type DefinedDomain,
  type DefinedTypes,
  departmentOf,
  jobFor,
  lotOf,
  needOf,
} from './state.ts';

/** Above the rounding of sums of costs, so that a task cannot go round in a circle. */
export const LEAST_SAVING = 1e-6;

/** Any price may depend on anything in the plan, so a department has one binding offer out at a time. */
const BACKING = { change: null, resources: ['plan'] };

const lotIn = ({ task, more = [] }: DefinedDomain['task']): unknown[] => [task, ...more];

const termsFor = (lot: unknown[]) => ({ gives: lot, takes: [], ends: [] });

/** The department after a deal; null if it could not keep to it. */
function after(context: DefinedContext, deal: Deal<unknown>): AnyDepartment | null {
  const department = departmentOf(context, withDeal(detach(context.state.dealings.commitments), deal));
  return context.setup.rules.findUntenable(department) ? null : department;
}

/**
 * In the agent's own thread, a failure undoes the step that caused it. From a solver thread it comes after that step
 * is stored, so it is reported and the department goes on.
 */
export function assessmentIn({ setup, state, turn }: DefinedContext, planned: Attempted, isOwnPlan: boolean) {
  try {
    return setup.rules.assessmentIn(setup.id, planned);
  } catch (error) {
    if (!setup.rules.solverModule || state.assessedVersion === 0) throw error;
    state.failure = { cause: messageOf(error), isOwnPlan };
    turn.note(state.failure.cause);
    return null;
  }
}

/** Every price is a difference of two of the department's costs. Null if the deal is out of the question. */
function addedCost(context: DefinedContext, planned: Attempted | null | undefined): number | null {
  const { state } = context;
  const assessment = planned && !state.failure?.isOwnPlan && assessmentIn(context, planned, false);
  if (!assessment) return null;
  const { cost, violations } = assessment;
  return violations.length > state.assessment.violations.length ? null : cost - state.assessment.cost;
}

export const bidding: Bidding<DefinedTypes, DefinedContext> = {
  start: (context, { negotiation, peer, task }) => ({
    solve: jobFor(
      context,
      after(context, { negotiation, peer, side: 'contractor', bid: termsFor(lotIn(task)) }),
    ),
  }),
  finish(context, { task }, [planned]: PlanOutcome) {
    const price = addedCost(context, planned);
    return price === null
      ? null
      : { ...BACKING, bid: { ...termsFor(lotIn(task)), price, worth: task.worth, upset: 0 } };
  },
};

export const appraising: Appraising<DefinedTypes, DefinedContext> = {
  start(context, { negotiation, peer, task, bid }) {
    const [lot, { gives, takes, ends }] = [lotIn(task), bid];
    const isWanted =
      context.state.needs.includes(needOf(lot)) && isDeepStrictEqual({ gives, takes, ends }, termsFor(lot));
    return isWanted
      ? { solve: jobFor(context, after(context, { negotiation, peer, side: 'manager', bid })) }
      : null;
  },
  finish(context, _, [planned]: PlanOutcome) {
    const added = addedCost(context, planned);
    return added === null ? null : { ...BACKING, saving: -added, changeCost: 0 };
  },
};

export const calling: Calling<DefinedTypes, DefinedContext> = {
  needs: ({ needs }) => needs,
  // An unconfirmed award holds the plan, so no other could be made.
  prepare: ({ state }) => state.dealings.calls.length === 0,
  call(context, need) {
    const [peers, bid] = [context.negotiator.peersToAsk(need), termsFor(lotOf(need))];
    const departments = peers.map((peer) => after(context, { negotiation: '', peer, side: 'manager', bid }));
    context.start({ type: 'call', need, peers }, jobFor(context, ...departments));
  },
};

export function takeWorths(
  context: DefinedContext,
  outcome: PlanOutcome,
  { need, peers }: { need: string; peers: readonly string[] },
): void {
  const { negotiator } = context;
  // A peer that has become worth asking since has no figure yet.
  if (!negotiator.mayCall(need) || negotiator.peersToAsk(need).some((peer) => !peers.includes(peer))) return;
  const [task, ...more] = lotOf(need);
  negotiator.callEach(need, (peer) => {
    const worth = -(addedCost(context, outcome[peers.indexOf(peer)]) ?? 0);
    return worth < LEAST_SAVING ? undefined : { task, ...(more.length > 0 && { more }), worth };
  });
}
