import type { Plans } from '../files/plans/plan.ts';
import type { ProblemFile } from '../solving/solve-file.ts';

export type Kind = ProblemFile['kind'];

/** A broken hard rule of any kind of department. */
export interface Violation {
  readonly rule: string;
  readonly message: string;
  readonly staff?: string;
  readonly day?: number;
  readonly order?: string;
  readonly operation?: string;
  readonly destination?: string;
}

/** A share of the cost. Without an `owner` it is the whole department's, as cover and a makespan are. */
export interface Charge {
  readonly rule: string;
  readonly owner?: string;
  readonly cost: number;
}

/** What the evaluators have in common. The charges add up to the cost. */
export interface Score {
  readonly feasible: boolean;
  readonly cost: number;
  readonly violations: readonly Violation[];
  readonly charges: readonly Charge[];
  /** Nurses, orders or destinations, in the file's order. */
  readonly owners: readonly string[];
  /** The evaluator's own lists, as `solve --json` gives them. */
  readonly details: object;
}

/** A problem with a plan of its own kind. */
export type Planned<Of extends Kind = Kind> = {
  [Each in Of]: Extract<ProblemFile, { kind: Each }> & { readonly plan: Plans[Each] };
}[Of];

export const WORDS = {
  ward: { plan: 'roster', owner: 'Nurse', key: 'staff', list: 'byStaff', shared: '(the ward)' },
  shop: { plan: 'plan', owner: 'Order', key: 'order', list: 'byOrder', shared: '(the shop)' },
  terminal: {
    plan: 'timetable',
    owner: 'Destination',
    key: 'destination',
    list: 'byDestination',
    shared: '(the terminal)',
  },
} as const;

/** Hides the dust that sums of decimal costs leave. */
export const rounded = (cost: number): number =>
  (Number.isInteger(cost) ? cost : Number(cost.toFixed(8))) + 0;

export const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  rounded(items.reduce((sum, item) => sum + value(item), 0));
