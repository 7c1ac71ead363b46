import { type Consultations, CoordinatorClient, type Topic } from '@parley/coordination';
import { type Domain, type NegotiationState, Negotiator, type Policy, type Turn } from '@parley/protocol';
import type { Move } from './changes/change-method.ts';
import { addToSequel, type SequelState } from './changes/sequel.ts';

/** What every department is started with. */
export interface DepartmentSetup {
  readonly id: string;
  /** Those that it deals with. Within a turn, that is nobody who is away, and nobody while it is away itself. */
  readonly peers: readonly string[];
  /** Negotiates by the plain contract net. */
  readonly plain: boolean;
  readonly coordinator: string | null;
  /** Of the scenario's first event. It only tells the report which plan is the initial one. */
  readonly firstEventMinute: number | null;
  /** Where the clock really stood at its first start, if that was after minute 0. Its first plan leaves that past alone. */
  readonly firstMinute?: number;
  /** It deals with nobody until it joins. */
  readonly startsAway?: boolean;
}

export interface RunningJob<Purpose = { readonly type: string }> {
  readonly id: number;
  readonly purpose: Purpose;
  /** As they were at its start. */
  readonly planVersion: number;
  readonly revision: number;
  readonly minute: number;
}

/** The core's part of a department's state. */
export interface DepartmentState extends SequelState {
  counsel: Consultations;
  job: RunningJob | null;
  jobsStarted: number;
  /** As it was at the first start. */
  firstMinute?: number;
  /** How it began, then its joins and leaves that are in force. The last one holds. */
  presences?: { readonly id: string | null; readonly minute: number; readonly isAway: boolean }[];
}

/** The types of one kind of department. All but `setup` are plain JSON. */
export interface Types {
  setup: DepartmentSetup;
  /** The fields of `setup` that come from the data file. They live in the state, and may be revised. */
  data: object;
  /** One place in its plan, as moves give it. */
  slot: unknown;
  state: DepartmentState;
  event: unknown;
  domain: Domain;
  /** What a solver thread is handed. */
  job: unknown;
  /** What a job is for. Its `type` names the rule that takes the outcome. */
  purpose: { readonly type: string };
}

/** One department during one turn. A kind extends it with its own views of the state. */
export class DepartmentContext<T extends Types> {
  readonly negotiator: Negotiator<T['domain']>;
  readonly coordinator: CoordinatorClient;
  /** Started in this turn, and not yet handed to a solver. */
  newJob: T['job'] | undefined;

  constructor(
    private readonly setupFor: (state: T['state']) => T['setup'],
    readonly state: T['state'],
    readonly turn: Omit<Turn, 'solve'>,
    private readonly dealings: NegotiationState<T['domain']>,
    protected readonly policy: Policy<T['domain']>,
    topics: readonly Topic[],
  ) {
    this.negotiator = new Negotiator({ state: dealings, policy, turn });
    this.coordinator = new CoordinatorClient(this.setup.coordinator, topics, state.counsel, turn);
  }

  /** With the department's present data. */
  get setup(): T['setup'] {
    return this.setupFor(this.state);
  }

  get planVersion(): number {
    return this.dealings.planVersion;
  }

  /** Counts the changes that make a running job stale. */
  get revision(): number {
    return this.planVersion;
  }

  /** For a change outside a deal, which no earlier price has allowed for. */
  planChanged(): void {
    this.negotiator.withdrawDefinitiveBids();
    this.negotiator.planChanged();
  }

  /** For every change of plan. The history tells of them, and an undo can go back on them. */
  noteMoves(moves: readonly Move<T['slot']>[]): void {
    addToSequel(this.state, this.turn.minute, 'moves', moves);
  }

  /** No price that rests on the present plan is binding. An unconfirmed award may last, so it is planned around. */
  isFreeToPlan(): boolean {
    return this.negotiator.holds().every(({ unconfirmed }) => unconfirmed);
  }

  seed(): number {
    return Math.floor(this.turn.random() * 2 ** 31);
  }

  /** A department runs one job at a time. The outcome of one that this replaces is ignored. */
  start(purpose: T['purpose'], job: T['job']): void {
    const { state, planVersion, revision, turn } = this;
    state.jobsStarted += 1;
    state.job = { id: state.jobsStarted, purpose, planVersion, revision, minute: turn.minute };
    this.newJob = job;
  }

  cancelJob(): void {
    this.state.job = null;
    this.newJob = undefined;
  }
}
