import {
  type ChangeRecord,
  type NegotiationSummary,
  paceOf,
  type Report,
  type Status,
  type Violation,
} from '@parley/protocol';
import type { Step } from './apply-input.ts';
import type { Archive } from './archive.ts';
import { asReported, recordOf } from './change-log.ts';
import { type AgentRecord, type Member, statusOf } from './record.ts';

/** What one agent adds to the result. It holds the plan, so it is for the agent's own operator only. */
export interface Account {
  readonly status: Status;
  readonly reports: readonly Report[];
  readonly messages: number;
  readonly opened: number;
  readonly awarded: number;
  readonly unconfirmed: NegotiationSummary['unconfirmed'];
  readonly reconciled: NegotiationSummary['reconciled'];
  readonly overrides: AgentRecord['overrides'];
  /** Reports whose minute has not come. Format 1 lacks them. */
  readonly pending?: readonly ChangeRecord[];
}

/** Follows one agent's stored steps. An account costs an evaluation, so it is made only when asked for. */
export type Observer = (
  step: Pick<Step, 'record' | 'messages' | 'notes' | 'taken'>,
  account: () => Account,
  nowMs: number,
) => void;

/** The JSON document of `simulate`, `up` and `status`. */
export interface RunResult {
  readonly settled: boolean;
  readonly cost: number;
  readonly violations: readonly (Violation & { readonly agent?: string })[];
  readonly messages: number;
  readonly negotiations: {
    readonly opened: number;
    readonly awarded: number;
    readonly unconfirmed: NegotiationSummary['unconfirmed'];
    readonly overrides: AgentRecord['overrides'];
    /** After a restore or an override. `outcome` is null while the peer's answer is awaited. */
    readonly reconciliations: readonly {
      agent: string;
      peer: string;
      outcome: NegotiationSummary['reconciled'][string];
    }[];
  };
  /** Declared agents of which nothing is known. Their cost is not in `cost`. */
  readonly missing: readonly string[];
  readonly agents: Readonly<Record<string, Omit<Report, 'id'>>>;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Sums of fractional weights would otherwise show as 0.8999999999999999. */
const tidy = (cost: number): number => Number(cost.toPrecision(14));

/** Without `archive`, the reports leave out the archived work. */
export function accountOf(member: Member, record: AgentRecord, archive?: Archive): Account {
  const { opened, awarded, unconfirmed, reconciled } = member.agent.negotiations(record.state);
  const own = member.agent.reports(record.state).filter(({ internal }) => !internal);
  const reports = archive?.mergedInto(own) ?? own;
  const { messagesSent: messages, overrides } = record;
  const status = statusOf(member, record);
  const pending = record.pending.map(
    (each): ChangeRecord => ({ ...recordOf(each, each.id ?? ''), effect: asReported(each), pending: true }),
  );
  return { status, reports, messages, opened, awarded, unconfirmed, reconciled, overrides, pending };
}

/** `statuses` may cover more agents than `accounts`, as a department sees others' statuses but not their plans. */
export function resultOf(
  declared: readonly string[],
  accounts: readonly Account[],
  statuses: readonly Status[] = accounts.map(({ status }) => status),
): RunResult {
  const reports = accounts.flatMap(({ reports, pending = [] }) =>
    reports.map((report) => ({ ...report, changes: [...(report.changes ?? []), ...pending] })),
  );
  const present = new Set(accounts.map(({ status }) => status.agent));
  return {
    settled: paceOf(declared, statuses).settled,
    cost: tidy(sum(reports.map(({ cost }) => cost))),
    violations: reports.flatMap(({ id, violations }) => violations.map((each) => ({ agent: id, ...each }))),
    messages: sum(accounts.map(({ messages }) => messages)),
    negotiations: {
      opened: sum(accounts.map(({ opened }) => opened)),
      awarded: sum(accounts.map(({ awarded }) => awarded)),
      unconfirmed: accounts.flatMap(({ unconfirmed }) => unconfirmed),
      overrides: accounts.flatMap(({ overrides }) => overrides),
      reconciliations: accounts.flatMap(({ status: { agent }, reconciled = {} }) =>
        Object.entries(reconciled).map(([peer, outcome]) => ({ agent, peer, outcome })),
      ),
    },
    missing: declared.filter((id) => !present.has(id)),
    agents: Object.fromEntries(
      reports.map(({ id, ...report }) => [id, { ...report, cost: tidy(report.cost) }]),
    ),
  };
}
