import type { Fairness, Trouble } from '@parley/coordination';
import type { DepartmentState, RepairRecord } from '@parley/department';
import type { NegotiationState } from '@parley/protocol';
import type { Absence, Assignment, Cover, Past } from '../model/index.ts';
import type { LoanCounts } from './balance.ts';
import type { Horizon } from './horizon.ts';
import type { Edit, Lines } from './lines.ts';
import type { Slot, Task } from './loan-contract.ts';
import type { Bulletin } from './market/bulletins.ts';
import type { MarketState } from './market/state.ts';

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
  /** Of a chain: all other parties. */
  readonly peer: string;
  readonly purpose: Task['purpose'];
  readonly borrowed: number;
  readonly lent: number;
  /** Earlier loans that the deal undid. */
  readonly ended: number;
  /** The fall in the parties' real cost, loan costs included. */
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
  bulletin: Bulletin;
}

/** What has gone wrong since the last repair. Costs are what it adds to the plan from before. */
export interface Disruption {
  /** Its first days have been searched already, and peers have been called. */
  readonly isSecondLook?: boolean;
  readonly causes: readonly string[];
  readonly days: readonly number[];
  /** Those whose own work it touches. */
  readonly nurses: readonly number[];
  /** Of leaving the gaps. */
  readonly plainCost: number;
  /** Takes the plan from before as optimal, as Bean and Birge do, and a lost nurse as no gain. */
  readonly lowerBound: number;
}

/** A repair under way. It holds for one version of the plan and one minute. */
export interface RepairSearch {
  readonly planVersion: number;
  readonly minute: number;
  readonly ranking: readonly number[];
  readonly trials: Trouble['trials'];
  /** The best repair so far, and what the disruption costs with it. */
  readonly edits: readonly Edit[];
  readonly cost: number;
}

/** What the archived weeks come to. */
interface Archived extends LoanCounts {
  readonly past: Past;
  readonly cost: number;
}

export interface WardState extends DepartmentState {
  dealings: NegotiationState<LoanDomain>;
  /** Null until the coordinator has first been asked. */
  fairness: Fairness | null;
  horizon: Horizon;
  /** Lines, loans and events hold only the days after these weeks. */
  archived: Archived | null;
  lines: Lines;
  drafted: boolean;
  /** The plan as it stood just before the scenario's first event. */
  initialPlan: WardPlan | null;
  absences: Absence[];
  /** Cells that were pinned by an event. They stay as frozen shifts do, days off included. */
  pins: { readonly staff: string; readonly day: number }[];
  /** Cover rows that events have set. They replace those of the data file. */
  demands: Cover[];
  /** What the ward has not yet tried to repair itself. */
  disruption: Disruption | null;
  search: RepairSearch | null;
  repairs: RepairRecord[];
  repairsMade: number;
  /** The next call is for fresh trouble, so it does not wait its turn. */
  urgent: boolean;
  /** The days of new trouble, for as long as it may be worth a quick call. */
  troubledDays: number[];
  /** A repair that goes on to later days if the quick calls leave a gap. */
  putOff: Disruption | null;
  /** The edits that the latest call to lighten or reshuffle supposes. They are made only with a deal. */
  supposed: readonly Edit[];
  reshufflesLeft: number;
  market: MarketState;
  deals: DealSummary[];
}
