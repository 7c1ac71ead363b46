import type {
  DepartmentContext,
  DepartmentSetup,
  DepartmentState,
  Difference,
  TakenEvent,
} from '@parley/department';
import { type Commitment, detach, type NegotiationState } from '@parley/protocol';
import type { Assessment } from '../api/define-kind.ts';
import { frozenJson } from './frozen-json.ts';
import type { AnyDepartment, PlanJob } from './plan-job.ts';
import type { Rules } from './rules.ts';

export interface DefinedDomain {
  /** A bundle has its further tasks under `more`. */
  task: { task: unknown; more?: unknown[] | undefined; worth: number };
  item: unknown;
  /** The plan follows from the data and the ledger, so a deal needs no change of its own. */
  change: null;
  bulletin: never;
}

export interface DefinedData {
  /** Of the data file. */
  readonly content: unknown;
}

/** The data as events have changed it: `present` is `base` after `events`. An edit among them overrules those before it. */
export interface EventTrack {
  base: unknown;
  events: (TakenEvent<unknown> | { readonly edit: readonly Difference[] })[];
  present: unknown;
  refusedEvents: { minute: number; cause: string }[];
}

export const trackOf = (content: unknown): EventTrack => ({
  base: content,
  events: [],
  present: content,
  refusedEvents: [],
});

export interface DefinedState extends DepartmentState, EventTrack {
  dealings: NegotiationState<DefinedDomain>;
  /** The plan version that `assessment` and `needs` are for. */
  assessedVersion: number;
  assessment: Required<Assessment>;
  /** What it could hand over: a task as its JSON, and a bundle as "+" and its JSON. */
  needs: string[];
  /** Null until the clock reaches the first event. */
  initial: { plan: unknown } | null;
  /** How `plan` has failed in a solver thread since it last gave the department's own plan. */
  failure?: { cause: string; isOwnPlan: boolean };
}

export interface DefinedTypes {
  setup: DepartmentSetup & DefinedData & { readonly rules: Rules };
  data: DefinedData;
  slot: never;
  state: DefinedState;
  event: unknown;
  domain: DefinedDomain;
  job: PlanJob;
  purpose:
    | { readonly type: 'plan' }
    | { readonly type: 'call'; readonly need: string; readonly peers: readonly string[] };
}

export type DefinedContext = DepartmentContext<DefinedTypes>;

export const needOf = (lot: readonly unknown[]): string =>
  lot.length === 1 ? JSON.stringify(lot[0]) : `+${JSON.stringify(lot)}`;

export const lotOf = (need: string): unknown[] =>
  need.startsWith('+') ? JSON.parse(need.slice(1)) : [JSON.parse(need)];

export const jobFor = (
  { setup: { rules } }: DefinedContext,
  ...departments: PlanJob['departments']
): PlanJob => ({
  name: rules.name,
  solverModule: rules.solverModule,
  departments,
});

/** With `ledger`, as it would be after a deal. Its commitments carry their ids, which the API does not promise. */
export function departmentOf(
  { setup, state, turn }: DefinedContext,
  ledger: readonly Commitment[] = detach(state.dealings.commitments),
): AnyDepartment {
  const as = (role: Commitment['role']) =>
    frozenJson(
      ledger.filter((each) => each.role === role).map(({ id, peer, item }) => ({ id, peer, task: item })),
    );
  return {
    id: setup.id,
    minute: Math.max(0, turn.minute),
    data: detach(state.present),
    handedOver: as('receiver'),
    takenOn: as('provider'),
  };
}
