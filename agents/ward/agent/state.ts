import type { Fairness, Trouble } from '@parley/coordination';
import type { DepartmentState, RepairRecord } from '@parley/department';
import type { Commitment, NegotiationState } from '@parley/protocol';
import type { Absence, Assignment, Breach, Past, Post } from '../model/index.ts';
import type { LoanCounts } from './balance.ts';
import type { Horizon } from './horizon.ts';
import type { Edit, Lines } from './lines.ts';
import type { Slot, Task } from './loan-contract.ts';
import type { Bulletin } from './market/bulletins.ts';
import type { MarketState } from './market/state.ts';
import type { Earlier } from './present/earlier-data.ts';
import type { Fact } from './present/facts.ts';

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
  readonly purpose: Task['purpose'] | 'undo';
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
  /** Shifts that have begun, and that the deal finds a nurse for all the same. */
  readonly underWay?: readonly Post[];
  /** Of a deal that unwinds others: the ward's way back, once the deal is made. */
  readonly wayBack?: WayBack;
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
  readonly nurses: readonly string[];
  /** Of leaving the gaps. */
  readonly plainCost: number;
  /** Takes the plan from before as optimal, as Bean and Birge do, and a lost nurse as no gain. */
  readonly lowerBound: number;
}

/** A repair under way. It holds for one version of the plan and one minute. */
export interface RepairSearch {
  readonly planVersion: number;
  readonly minute: number;
  readonly ranking: readonly string[];
  readonly trials: Trouble['trials'];
  /** The best repair so far, and what the disruption costs with it. */
  readonly edits: readonly Edit[];
  readonly cost: number;
}

/** What the archived weeks come to. */
interface Archived extends LoanCounts {
  readonly past: Past;
  /** Whom the places in `past` stand for. */
  readonly staff: readonly string[];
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

  facts: Fact[];
  /** The days of absence that the facts come to, each with the shift that was struck out. */
  absences: (Absence & { readonly skill?: string })[];
  earlier: Earlier;
  /** Hard rules that no choice of coming shifts can keep, because of what was worked or missed. */
  excused: Pick<Breach, 'rule' | 'staff' | 'day'>[];
  wayBack: WayBack | null;
  /** Shifts that have begun and lack a nurse, until peers have been asked. */
  underWay: Post[];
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

/** A loan that an undo ends or makes again, as it stood then. */
export interface LoanStep {
  readonly action: 'end' | 'remake';
  readonly loan: Commitment<Slot>;
}

/** What is left to do until the roster is as it was before a change that has been undone, here or by a peer. */
export interface WayBack {
  /** They wait for the loans to be unwound. */
  readonly edits: readonly Edit[];
  readonly steps: readonly LoanStep[];
  /** The ids of the loans that are dealt with already. */
  readonly done: readonly string[];
  /** Loans as they were, for the name of the nurse who is to go. */
  readonly named: readonly Commitment<Slot>[];
  /** Nothing else has happened since the change, so going back needs no weighing. */
  readonly isExact: boolean;
  /** Some peer has yet to answer. */
  readonly isOpen: boolean;
  /** Deals that were all but made when it set out, and its loans then. Such a deal is unwound with the rest. */
  readonly awaited: readonly string[];
  readonly ledger: readonly Commitment<Slot>[];
  /** Those on which the ward looks for a repair afterwards, unless it has gone back exactly. */
  readonly days: readonly number[];
}
