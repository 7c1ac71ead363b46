import { createDepartment, DepartmentContext, type DepartmentKind } from '@parley/department';
import { detach, type Report } from '@parley/protocol';
import * as z from 'zod';
import type { Attempted } from './attempt.ts';
import { definedChanges } from './changes.ts';
import { appraising, assessmentIn, bidding, calling, LEAST_SAVING, takeWorths } from './dealing.ts';
import {
  type DefinedContext,
  type DefinedState,
  type DefinedTypes,
  departmentOf,
  jobFor,
  needOf,
  trackOf,
} from './state.ts';

export interface DefinedReport extends Report {
  readonly handedOver: readonly { readonly peer: string; readonly task: unknown }[];
  readonly takenOn: DefinedReport['handedOver'];
  readonly refusedEvents: DefinedState['refusedEvents'];
}

const hasPlanning = ({ assessedVersion, dealings }: DefinedState): boolean =>
  assessedVersion === 0 || assessedVersion !== dealings.planVersion;

function plan(context: DefinedContext): void {
  const { setup, state, negotiator } = context;
  if (context.planVersion === 0) context.planChanged();
  // A job for an earlier plan is not waited for.
  if (!hasPlanning(state) || state.job?.planVersion === context.planVersion) return;
  const department = departmentOf(context);
  const untenable = setup.rules.findUntenable(department) as { id: string } | undefined;
  if (untenable) {
    negotiator.release(untenable.id, 'it can no longer be kept');
    context.planChanged();
    plan(context);
  } else context.start({ type: 'plan' }, jobFor(context, department));
}

function takePlan(context: DefinedContext, [planned]: readonly [Attempted]): void {
  const { setup, state, negotiator } = context;
  const needs = new Set(setup.rules.lots(departmentOf(context)).map(needOf));
  // Refusals of tasks that are gone would otherwise pile up.
  const refused = Object.values(state.dealings.peers).flatMap(({ refusals }) => Object.keys(refusals));
  for (const need of new Set(refused)) if (!needs.has(need)) negotiator.renew(need);
  state.needs = [...needs];
  delete state.failure;
  state.assessment = assessmentIn(context, planned, true) ?? state.assessment;
  state.assessedVersion = context.planVersion;
}

function reportOf({ id, rules }: DefinedTypes['setup'], state: DefinedState): DefinedReport {
  const { assessment, assessedVersion, initial, dealings, refusedEvents, failure } = state;
  const as = (role: string) =>
    dealings.commitments.filter((each) => each.role === role).map(({ peer, item }) => ({ peer, task: item }));
  return {
    id,
    kind: rules.name,
    planned: assessedVersion > 0,
    ...assessment,
    ...(failure && {
      violations: [...assessment.violations, { rule: 'plan-failed', message: failure.cause }],
    }),
    initialPlan: (initial ?? assessment).plan,
    handedOver: as('receiver'),
    takenOn: as('provider'),
    refusedEvents,
  };
}

/** Nothing is known of how long someone's `plan` takes. */
const WORK_PER_PLAN = 50;

const definedKind: Omit<DepartmentKind<DefinedTypes, DefinedContext>, 'name'> = {
  Context: DepartmentContext,
  policyOf: ({ rules: { task } }) => ({
    margin: LEAST_SAVING,
    schemas: { task: z.object({ task, more: z.array(task).optional(), worth: z.number() }), item: task },
  }),
  initialState: ({ content }, core) => ({
    ...core,
    ...trackOf(content),
    assessedVersion: 0,
    assessment: { plan: null, cost: 0, violations: [] },
    needs: [],
    initial: null,
  }),
  migrate(older) {
    const { data, ...rest } = older as DefinedState;
    return { ...trackOf(data), ...rest };
  },
  negotiationsOf: ({ dealings }) => dealings,

  keepInitialPlan({ state }) {
    state.initial ??= { plan: detach(state.assessment).plan };
  },
  takeClock: (context) => context.planChanged(),
  changes: {
    ...definedChanges,
    // Such a plan has no parts that Parley could name, so no move is ever noted.
    describeMove: () => '',
    describeDeal: (_, { role, peer, item }) =>
      `${JSON.stringify(item)} is ${role === 'provider' ? 'taken on for' : 'handed over to'} ${peer}`,
  },
  takeRelease: ({ negotiator }) => negotiator.withdrawDefinitiveBids(),
  partWith(context, { dropped }) {
    const ended = detach(context.state.dealings.commitments).filter(({ peer }) => dropped.includes(peer));
    if (ended.length === 0) return [];
    for (const { id } of ended) context.negotiator.release(id, 'the departments no longer deal');
    context.planChanged();
    return ended.map(
      ({ role, peer, item }) =>
        `${JSON.stringify(item)} ${role === 'provider' ? 'goes back to' : 'comes back from'} ${peer}`,
    );
  },
  replansAfter: 'Release',

  hasPlanning,
  plan,
  bid: bidding,
  appraise: appraising,
  calling,

  jobs: { plan: { take: takePlan }, call: { take: takeWorths, fallback: [] } },
  workOf: ({ departments }) => WORK_PER_PLAN * departments.length,
  solveAtOnce: (job, { rules }) => (rules.solverModule ? undefined : rules.planEach(job)),

  reportedParts: (state) => [
    state.assessment,
    state.initial,
    state.dealings.commitments,
    state.refusedEvents,
    state.failure,
  ],
  report: reportOf,
};

/** Runs a kind that someone has defined through the API. */
export const createDefinedAgent = ({ content, ...setup }: DefinedTypes['setup']) =>
  createDepartment({ ...definedKind, name: setup.rules.name }, setup, { content });
