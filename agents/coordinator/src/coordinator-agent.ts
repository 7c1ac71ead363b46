import { type CoordinatorSettings, loansTopic, type Topic } from '@parley/coordination';
import {
  type Agent,
  detach,
  type Message,
  newNegotiationState,
  parseOrRefuse,
  type Report,
  summariseNegotiations,
  type Turn,
  UnreadableMessageError,
} from '@parley/protocol';

export interface Coordinator {
  readonly id: string;
  readonly departments: readonly string[];
  readonly settings: CoordinatorSettings;
  readonly topics: readonly Topic[];
  /** The scenario names it, so it has a place in the result. */
  readonly isNamed: boolean;
}

interface Decision {
  readonly inquiry: number;
  /** Of the message that asked. Unlike inquiries, these keep rising when a department has lost its state. */
  readonly askedIn: number;
  readonly advice: unknown;
}

interface CoordinatorState {
  /** By department and topic: the latest decision, which a repeated inquiry gets again. */
  latest: Record<string, Record<string, Decision>>;
  decisions: Record<string, number>;
  loans: Record<string, { lent: number; borrowed: number }>;
  /** By department: its latest posting. */
  board: Record<string, unknown>;
}

interface CoordinatorReport extends Report {
  readonly decisions: CoordinatorState['decisions'];
  /** By department. Its balance is what it has lent, less what it has borrowed. */
  readonly loans: Readonly<Record<string, { lent: number; borrowed: number; balance: number }>>;
}

function answer(
  { settings, topics }: Coordinator,
  state: CoordinatorState,
  message: Message,
  turn: Turn,
): void {
  if (message.type !== 'Consult') throw new UnreadableMessageError(`a coordinator takes no ${message.type}`);
  const { from, inquiry: serial } = message;
  const topic = topics.find(({ type }) => type === Object(message.content).type);
  if (!topic) throw new UnreadableMessageError('Consult.content.type: unknown topic');
  const inquiry = parseOrRefuse(topic.inquiry, message.content, 'Consult.content');
  let decision = state.latest[from]?.[topic.type];
  if (decision && decision.inquiry !== serial && decision.askedIn > message.serial) return;
  if (decision?.inquiry !== serial) {
    if (topic.postingOf) state.board[from] = topic.postingOf(inquiry);
    const advice = topic.advise(inquiry, settings, { asker: from, postings: detach(state.board) });
    decision = { inquiry: serial, askedIn: message.serial, advice };
    state.latest[from] = { ...state.latest[from], [topic.type]: decision };
    state.decisions[topic.type] = (state.decisions[topic.type] ?? 0) + 1;
    if (topic === loansTopic) state.loans[from] = loansTopic.inquiry.parse(inquiry);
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
      decisions: Object.fromEntries(coordinator.topics.map(({ type }) => [type, 0])),
      loans: {},
      board: {},
    }),
    react(state, input, turn) {
      if (input.type === 'message') answer(coordinator, state, input.message, turn);
    },
    wakeAtMs: () => null,
    standing: () => ({ idle: true, planVersion: 1, peerVersions: {} }),
    negotiations: () => summariseNegotiations(newNegotiationState([])),
    reports: (state) => [reportOf(coordinator, state)],
  };
}
