import { createDepartment, DepartmentContext, type DepartmentKind } from '@parley/department';
import { addTo, detach, type Report } from '@parley/protocol';
import * as z from 'zod';
import type { Attempted } from './attempt.ts';
import { appraising, assessmentIn, bidding, calling, LEAST_SAVING, takeWorths } from './dealing.ts';
import {
  type DefinedContext,
  type DefinedState,
  type DefinedTypes,
  departmentOf,
  jobFor,
  needOf,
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

function takeEvent(context: DefinedContext, event: unknown): void {
  const { setup, state, turn } = context;
  const outcome = setup.rules.afterEvent(detach(state.data), event, turn.minute);
  // It was checked when it came, but one reported since for an earlier minute may have spoilt it.
  if ('cause' in outcome) addTo(state.refusedEvents, { minute: turn.minute, cause: outcome.cause });
  else state.data = outcome.data;
  context.planChanged();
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
  initialState: ({ data }, core) => ({
    ...core,
    data,
    assessedVersion: 0,
    assessment: { plan: null, cost: 0, violations: [] },
    needs: [],
    initial: null,
    refusedEvents: [],
  }),
  negotiationsOf: ({ dealings }) => dealings,

  keepInitialPlan({ state }) {
    state.initial ??= { plan: detach(state.assessment).plan };
  },
  takeClock: (context) => context.planChanged(),
  takeEvent,
  takeRelease: ({ negotiator }) => negotiator.withdrawDefinitiveBids(),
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
export const createDefinedAgent = (setup: DefinedTypes['setup']) =>
  createDepartment({ ...definedKind, name: setup.rules.name }, setup);
