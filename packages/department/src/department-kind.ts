import type { Topic } from '@parley/coordination';
import type {
  Appraisal,
  AppraisalQuestion,
  BidQuestion,
  Consequence,
  Message,
  NegotiationState,
  Policy,
  Quote,
  Report,
} from '@parley/protocol';
import type { ChangeMethod } from './changes/change-method.ts';
import type { SequelWording } from './changes/sequel.ts';
import type { DepartmentContext, DepartmentState, RunningJob, Types } from './department-context.ts';

interface Staleness {
  /** The outcome is checked against the present plan before it is used, so it is taken even if it is stale. */
  readonly outlivesChanges?: boolean;
}

/** What is done with the outcome of one type of job. */
export interface JobRule<Context, Purpose> extends Staleness {
  /** Stands in for the outcome of a solve that failed. Without one, the department stops. */
  readonly fallback?: unknown;
  take(context: Context, outcome: unknown, purpose: Purpose): void;
}

/** A solve to run before answering. `memo` comes back with its outcome. */
interface Solve<Job, Memo> {
  readonly solve: Job;
  readonly memo?: Memo;
}

/** How one sort of question is answered. Null turns it down, as a solve that fails does. */
export interface Pricing<Context, Question, Answer, Job, Memo = never> extends Staleness {
  /** One that does not is answered even while another job runs. Without this, all do. */
  needsSolver?(context: Context, question: Question): boolean;
  start(context: Context, question: Question): Answer | null | Solve<Job, Memo>;
  /** Undefined leaves the question open, so that it is started again. */
  finish(
    context: Context,
    question: Question,
    outcome: unknown,
    job: RunningJob<{ readonly memo?: Memo }>,
  ): Answer | null | Solve<Job, Memo> | undefined;
}

export type Bidding<T extends Types, Context, Memo = never> = Pricing<
  Context,
  BidQuestion<T['domain']>,
  Quote<T['domain']>,
  T['job'],
  Memo
>;

export type Appraising<T extends Types, Context, Memo = never> = Pricing<
  Context,
  AppraisalQuestion<T['domain']>,
  Appraisal<T['domain']>,
  T['job'],
  Memo
>;

/** What a department asks its peers for. */
export interface Calling<T extends Types, Context> {
  /** Each is called for, in this order, until all peers have turned it down at their present plans. */
  needs(state: T['state']): readonly string[];
  /** Comes first in every turn. False holds the needs back. */
  prepare(context: Context): boolean;
  /** Without this, all do. */
  needsSolver?(need: string): boolean;
  /** It hands something back, and is called for even if the department or its peer is away. */
  isReturn?(need: string): boolean;
  /** Its next call does not wait for its turn. */
  isUrgent?(state: T['state']): boolean;
  /** Opens a call, starts the job that will, or dismisses the need. */
  call(context: Context, need: string): void;
  /** For calls of its own choosing, once all needs are turned down and the solver is free. */
  explore?(context: Context): void;
  /** It means to call although all needs are turned down. */
  hasCallsLeft?(state: T['state']): boolean;
}

/** A department's own agents, with which it has dealings apart from those with its peers. */
interface Crew<T extends Types, Context> {
  /** It is asked after every step, so it must be quick. */
  members(setup: T['setup'], state: T['state']): readonly string[];
  negotiationsOf(state: T['state']): NegotiationState;
  receive(context: Context, message: Message): void;
  finishTurn(context: Context): void;
}

export interface PartnerNews {
  readonly joined: readonly string[];
  /** The scenario has ceased to name them. */
  readonly struck: readonly string[];
}

export interface Parting {
  /** Those that the scenario no longer names, and all others if the department has left. */
  readonly dropped: readonly string[];
  /** Those that have left it. They end what they can themselves. */
  readonly leavers: readonly string[];
}

export type ConsequenceOf<T extends Types, Type> = Extract<Consequence<T['domain']>, { type: Type }>;

/** All that differs between kinds. Every function is deterministic and does no I/O. */
export interface DepartmentKind<T extends Types, Context extends DepartmentContext<T>> {
  /** Also names the solver for its jobs. */
  readonly name: string;
  readonly Context: new (...parts: ConstructorParameters<typeof DepartmentContext<T>>) => Context;
  policyOf(setup: T['setup']): Pick<Policy<T['domain']>, 'margin' | 'schemas'> & Partial<Policy<T['domain']>>;
  /** All that it exchanges messages with, if those are more than its peers. */
  partnersOf?(setup: T['setup']): readonly string[];
  /** The setup as far as it follows from who takes part. `peers` has lost those who are away. */
  among?(setup: T['setup'], state: T['state']): T['setup'];
  /** The minute at which its plan ends, if that is fixed. No report may move the clock past it. */
  planEnd?(setup: T['setup']): number;
  /** What it asks the coordinator, besides what every kind may. */
  readonly topics?: readonly Topic[];
  readonly crew?: Crew<T, Context>;
  initialState(
    setup: T['setup'],
    core: DepartmentState & { dealings: NegotiationState<T['domain']> },
  ): T['state'];
  /** Given its own part of a state in an older format. The core adds `data`, unless this knows better. */
  migrate?(older: unknown, from: number, setup: T['setup']): object;
  negotiationsOf(state: T['state']): NegotiationState<T['domain']>;

  /** Called at each minute from the first event's on, before that minute's events. */
  keepInitialPlan(context: Context): void;
  takeClock(context: Context): void;
  readonly changes: ChangeMethod<Context, T['data'], T['event']> &
    SequelWording<Context, T['slot'], T['domain']['item']>;
  takeRestoration?(context: Context): void;
  /** At each start, and whenever it gains a peer to deal with. */
  takePartners?(context: Context, news: PartnerNews): void;
  /**
   * Ends what is agreed with them for the future, and says what that was. A deal may be confirmed late, so it is called
   * in every turn while they are apart.
   */
  partWith?(context: Context, parting: Parting): string[];
  /** The ledger shows the deal already. It stands even if the plan has moved on since it was priced. */
  takeDeal?(context: Context, change: T['domain']['change'], peer: string): void;
  /** The same for its part in a deal among several. */
  takePart?(context: Context, change: T['domain']['change']): void;
  takeRelease?(context: Context, release: ConsequenceOf<T, 'released'>): void;
  takeReconciliation?(context: Context, reconciliation: ConsequenceOf<T, 'reconciled'>): void;
  takeBulletin?(context: Context, bulletin: T['domain']['bulletin'], peer: string): void;
  /** The acknowledgement of such a notice shows a new plan version, so that its sender waits for what follows. */
  readonly replansAfter?: 'Bulletin' | 'Release' | readonly ('Bulletin' | 'Release')[];

  /** It has a draft, a repair or the like to see to. It calls nobody meanwhile. */
  hasPlanning(state: T['state']): boolean;
  /** Takes its own planning as far as it can go in this turn. */
  plan(context: Context): void;
  /** Without this, whenever it has no planning. */
  mayDeal?(context: Context): boolean;
  readonly bid: Bidding<T, Context, unknown>;
  readonly appraise: Appraising<T, Context, unknown>;
  /** Someone is waiting, so it is priced before the others. */
  isUrgent?(task: T['domain']['task']): boolean;
  /** Of such a call. No other is answered between two of whom one is away. */
  isReturn?(task: T['domain']['task']): boolean;
  readonly calling: Calling<T, Context>;
  /** Work that gets the solver only when planning and dealing leave it free. */
  background?(context: Context): void;
  /** Its peers are not told of a new plan version at once, since that would set them all calling. */
  defersNews?(state: T['state']): boolean;

  readonly jobs: { readonly [Purpose in T['purpose'] as Purpose['type']]: JobRule<Context, Purpose> };
  /** A job's budget, about a millisecond a unit. */
  workOf(job: T['job']): number;
  /** The outcome of a job that is too quick to be worth a thread. Undefined for any other. */
  solveAtOnce?(job: T['job'], setup: T['setup']): unknown;

  /** It has work under way besides planning, a job and negotiations. */
  isBusy?(state: T['state']): boolean;
  /** When it next wants a turn, besides the deadlines of negotiations. */
  deadlinesMs?(state: T['state']): readonly (number | null)[];
  /** A later minute at which it has work of its own. */
  nextMinute?(state: T['state'], setup: T['setup']): number | null;
  /** The report is made again only when one of these is another object. */
  reportedParts(state: T['state']): readonly unknown[];
  report(setup: T['setup'], state: T['state']): Report;
}

/** The core looks inside none of a kind's types. */
export type AnyContext = DepartmentContext<Types>;
export type AnyKind = DepartmentKind<Types, AnyContext>;
