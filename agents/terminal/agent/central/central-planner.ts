import {
  type Agent,
  detach,
  newNegotiationState,
  rememberLast,
  summariseNegotiations,
} from '@parley/protocol';
import type { TerminalPlan } from '../../model/index.ts';
import { type Book, EMPTY_BOOK } from '../book.ts';
import { type TerminalEvent, withEvent } from '../events.ts';
import { reportOf } from '../report.ts';
import type { Terminal } from '../terminal.ts';
import type { CentralJob } from './plan-centrally.ts';

interface CentralState {
  books: readonly Book[];
  initialPlans: readonly TerminalPlan[] | null;
  /** Not yet planned for. */
  events: { readonly department: string; readonly event: TerminalEvent }[];
  planVersion: number;
  isSolving: boolean;
}

const NOMINAL_WORK = 1000;

/** One agent that sees every terminal's data, to measure negotiation against. */
export function createCentralPlanner(
  terminals: readonly Terminal[],
): Agent<CentralState, TerminalEvent, CentralJob, Book[]> {
  const isDone = ({ planVersion, events }: CentralState) => planVersion > 0 && events.length === 0;
  const booksWithEvents = ({ books, events }: CentralState, minute: number): Book[] =>
    terminals.map((terminal, place) =>
      events
        .filter(({ department }) => department === terminal.id)
        .reduce(
          (book, { event }) => withEvent({ terminal, book, minute }, event).book,
          books[place] ?? EMPTY_BOOK,
        ),
    );
  return {
    id: 'central/terminals',
    kind: 'terminal',
    peers: [],
    initialState: () => ({ books: [], initialPlans: null, events: [], planVersion: 0, isSolving: false }),
    react(state, input, turn) {
      const { minute } = turn;
      if (input.type === 'solveFailed') throw new Error(`the terminals could not be planned: ${input.cause}`);
      if (input.type === 'start') state.isSolving = false;
      if (input.type === 'solved')
        Object.assign(state, {
          books: input.outcome,
          events: [],
          isSolving: false,
          planVersion: state.planVersion + 1,
        });
      if ('event' in input) state.events.push({ department: input.department, event: input.event });
      if (input.type === 'clock' && minute >= (terminals[0]?.firstEventMinute ?? Infinity))
        state.initialPlans ??= detach(state.books).map(({ plan }) => plan);
      if (input.type === 'clock' || input.type === 'event' || state.isSolving || isDone(state)) return;
      state.isSolving = true;
      const seed = Math.floor(turn.random() * 2 ** 31);
      turn.solve(
        state.planVersion,
        { type: 'central', terminals, books: booksWithEvents(detach(state), minute), minute, seed },
        NOMINAL_WORK,
      );
    },
    wakeAtMs: () => null,
    standing: (state) => ({ idle: isDone(state), planVersion: state.planVersion, peerVersions: {} }),
    negotiations: () => summariseNegotiations(newNegotiationState([])),
    reports: rememberLast(
      (state: CentralState) => [state.books, state.initialPlans],
      ({ books, initialPlans }) =>
        terminals.map((terminal, place) =>
          reportOf(terminal, books[place] ?? EMPTY_BOOK, books.length > 0, {
            initialPlan: initialPlans?.[place] ?? null,
            repairs: [],
            deals: [],
          }),
        ),
    ),
  };
}
