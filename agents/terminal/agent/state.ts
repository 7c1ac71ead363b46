import type { Rolling } from '@parley/coordination';
import type { DepartmentState, RepairRecord } from '@parley/department';
import type { NegotiationState, Quote } from '@parley/protocol';
import type { Link, TerminalPlan } from '../model/index.ts';
import type { Checkpoint, Goal } from './amend/checkpoint.ts';
import type { Book, Loan, Vehicle } from './book.ts';
import type { Bulletin, Move, Period, Signal, Task } from './deals/contract.ts';
import type { TerminalEvent } from './events.ts';
import type { Repair } from './repair.ts';
import type { Upset } from './upset.ts';

/** A deal that this terminal called for. */
export interface DealSummary {
  readonly negotiation: string;
  readonly minute: number;
  readonly peer: string;
  readonly purpose: Task['purpose'];
  readonly terms: readonly string[];
  readonly saving: number;
}

/** One side of a deal. */
export interface Change {
  readonly plan: TerminalPlan;
  readonly bookVersion: number;
  /** What will now come from the peer. */
  readonly feed?: readonly Vehicle[];
  readonly loan?: Loan;
  readonly summary?: DealSummary;
}

export interface TerminalDomain {
  task: Task;
  item: Move | Period;
  change: Change;
  bulletin: Bulletin;
}

export type Need = Task['purpose'];

/** What a terminal and one at the other end of a link have told each other. Each timetable has a revision. */
export interface Exchange {
  sent: { revision: number; vehicles: Vehicle[] | null; days?: number[] };
  /** The revision of ours that its latest tariff allows for. */
  answered: number;
  /** The revision of its timetable that our book holds. */
  heard: number;
  tariffSent: { revision: number; perPassenger: readonly number[] } | null;
  /** How often it had corrected its past by then. */
  corrections?: number;
  /** They go with our next bulletin. */
  signals?: Signal[];
}

export type LoanNews = Readonly<Record<'made' | 'undone', readonly Loan[]>>;

/** What the terminal has heard, and its book does not show yet. */
type News =
  /** Only from format 1. */
  | { readonly event: TerminalEvent }
  | { readonly released: Loan }
  | { readonly peer: string; readonly bulletin: Bulletin }
  | { readonly peer: string; readonly staleDeal: Change }
  | { readonly peer: string; readonly loans: LoanNews };

export interface TerminalState extends DepartmentState {
  dealings: NegotiationState<TerminalDomain>;
  book: Book;
  /** Those that the book allows for. */
  links: Link[];
  /** Counts changes of the book. The plan version also counts news. */
  bookVersion: number;
  drafted: boolean;
  news: News[];
  upset: Upset | null;
  repair: Repair | null;
  /** The neighbours have not heard of the present book. */
  isUntold: boolean;
  /** Oldest first. */
  checkpoints: Checkpoint[];
  goal: Goal | null;
  exchanges: Record<string, Exchange>;
  tariffsAwaitedUntilMs: number | null;
  /** By terminal: our latest bid to it. */
  quotes: Record<string, { readonly negotiation: string; readonly quote: Quote<TerminalDomain> }>;
  /** `askingAt` is the minute of the last step, until the coordinator has answered it. */
  horizon: { askingAt: number | null; rolling: Rolling | null; nextAt: number | null };
  /** Each minute brings an allowance, so that negotiation ends even where tariffs are not exact. */
  callsLeft: Record<Need, number>;
  retriesLeft: number;
  repairsOpened: number;
  records: { initialPlan: TerminalPlan | null; repairs: RepairRecord[]; deals: DealSummary[] };
}
