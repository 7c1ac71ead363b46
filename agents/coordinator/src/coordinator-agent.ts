import {
  type Advice,
  advise,
  type CoordinatorSettings,
  inquirySchema,
  type Posting,
  type Topic,
} from '@parley/coordination';
import {
  type Agent,
  booksOf,
  type Message,
  newDealings,
  parseOrRefuse,
  plain,
  type Report,
  type Turn,
  UnreadableMessageError,
} from '@parley/protocol';

export interface Coordinator {
  readonly id: string;
  readonly departments: readonly string[];
  readonly settings: CoordinatorSettings;
  /** The scenario names it, so it has a place in the result. */
  readonly isNamed: boolean;
}

interface Decision {
  readonly inquiry: number;
  /** Of the message that asked. Unlike inquiries, these keep rising when a department has lost its state. */
  readonly askedIn: number;
  readonly advice: Advice;
}

interface CoordinatorState {
  /** By department and topic: the latest decision, which a repeated inquiry gets again. */
  latest: Record<string, Partial<Record<Topic, Decision>>>;
  decisions: Record<Topic, number>;
  loans: Record<string, { lent: number; borrowed: number }>;
  /** By site: its latest shadow prices. */
  board: Record<string, Posting>;
}

export interface CoordinatorReport extends Report {
  readonly decisions: CoordinatorState['decisions'];
  /** By ward. Its balance is what it has lent, less what it has borrowed. */
  readonly loans: Readonly<Record<string, { lent: number; borrowed: number; balance: number }>>;
}

function answer({ settings }: Coordinator, state: CoordinatorState, message: Message, turn: Turn): void {
  if (message.type !== 'Consult') throw new UnreadableMessageError(`a coordinator takes no ${message.type}`);
  const { from, inquiry: serial } = message;
  const inquiry = parseOrRefuse(inquirySchema, message.content, 'Consult.content');
  let decision = state.latest[from]?.[inquiry.type];
  if (decision && decision.inquiry !== serial && decision.askedIn > message.serial) return;
  if (decision?.inquiry !== serial) {
    if (inquiry.type === 'capacity') state.board[from] = { peers: inquiry.peers, prices: inquiry.prices };
    const advice = advise(inquiry, settings, { asker: from, postings: plain(state.board) });
    decision = { inquiry: serial, askedIn: message.serial, advice };
    state.latest[from] = { ...state.latest[from], [inquiry.type]: decision };
    state.decisions[inquiry.type] += 1;
    if (inquiry.type === 'loans') state.loans[from] = { lent: inquiry.lent, borrowed: inquiry.borrowed };
  }
  const body = { type: 'Advice', inquiry: serial, content: decision.advice } as const;
  turn.send({ ...body, to: from, planVersion: 0, heard: 0, oldestOpen: 0 });
}

function reportOf({ id, isNamed }: Coordinator, { decisions, loans }: CoordinatorState): CoordinatorReport {
  const balances = Object.entries(loans).map(([ward, each]) => [
    ward,
    { ...each, balance: each.lent - each.borrowed },
  ]);
  return {
    id,
    kind: 'coordinator',
    ...(!isNamed && { internal: true }),
    planned: true,
    cost: 0,
    violations: [],
    initialPlan: null,
    plan: null,
    decisions,
    loans: Object.fromEntries(balances),
  };
}

/** Decides when and how far departments plan again, from their summaries. It only answers, so nobody depends on it. */
export function createCoordinator(coordinator: Coordinator): Agent<CoordinatorState, never, never, never> {
  return {
    id: coordinator.id,
    kind: 'coordinator',
    peers: coordinator.departments,
    initialState: () => ({
      latest: {},
      decisions: { horizon: 0, repair: 0, loans: 0, windows: 0, prices: 0, capacity: 0 },
      loans: {},
      board: {},
    }),
    react(state, input, turn) {
      if (input.type === 'message') answer(coordinator, state, input.message, turn);
    },
    wakeAtMs: () => null,
    standing: () => ({ idle: true, planVersion: 1, peerVersions: {} }),
    books: () => booksOf(newDealings([])),
    reports: (state) => [reportOf(coordinator, state)],
  };
}
