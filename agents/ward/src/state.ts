import type { Dealings, QuestionKey } from '@parley/protocol';
import type { Absence, Assignment, Cover } from '@parley/roster';
import type { Edit, Lines } from './lines.ts';
import type { Slot, Task } from './loan-contract.ts';

export interface PlacedAssignment extends Assignment {
  /** Where the shift is worked. */
  readonly ward: string;
}

export interface WardPlan {
  readonly assignments: readonly PlacedAssignment[];
}

/** A deal that this ward called for. */
export interface DealSummary {
  readonly negotiation: string;
  readonly minute: number;
  readonly peer: string;
  readonly purpose: Task['purpose'];
  readonly borrowed: number;
  readonly lent: number;
  /** Earlier loans that the deal undid. */
  readonly ended: number;
  /** The fall in the two wards' real cost, loan costs included. */
  readonly saving: number;
}

export interface Change {
  readonly edits: readonly Edit[];
  /** The plan version that it was priced against. */
  readonly planVersion: number;
  readonly summary?: DealSummary;
}

export interface LoanDomain {
  task: Task;
  item: Slot;
  change: Change;
  bulletin: never;
}

export type Purpose =
  | { readonly type: 'draft' | 'repair' | 'relief' | 'reshuffle' }
  | { readonly type: 'answer'; readonly question: QuestionKey };

export interface RunningJob {
  readonly id: number;
  readonly purpose: Purpose;
  readonly planVersion: number;
  readonly minute: number;
}

export interface WardState {
  dealings: Dealings<LoanDomain>;
  lines: Lines;
  drafted: boolean;
  /** The plan as it stood when the scenario's clock started. */
  initialPlan: WardPlan | null;
  absences: Absence[];
  /** Cover rows that events have set. They replace those of the data file. */
  demands: Cover[];
  /** Days on which something went wrong that the ward has not yet tried to mend itself. */
  troubledDays: number[];
  /** The next call is for fresh trouble, so it does not wait its turn. */
  urgent: boolean;
  /** The edits that the latest call to lighten or reshuffle supposes. They are made only with a deal. */
  supposed: readonly Edit[];
  reshufflesLeft: number;
  job: RunningJob | null;
  jobsStarted: number;
  deals: DealSummary[];
}
