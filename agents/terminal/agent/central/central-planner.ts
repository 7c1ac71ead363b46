import { type ChangeState, takeChange } from '@parley/department';
import {
  type Agent,
  type Change,
  detach,
  newNegotiationState,
  rememberLast,
  summariseNegotiations,
  type Turn,
} from '@parley/protocol';
import type { TerminalPlan } from '../../model/index.ts';
import { terminalChanges } from '../amend/change-method.ts';
import { type Book, EMPTY_BOOK, type View } from '../book.ts';
import type { TerminalEvent } from '../events.ts';
import { reportOf } from '../report.ts';
import { dataOf, type Terminal, type TerminalData } from '../terminal.ts';
import { booksAfter, type CentralBooks, withFeeds } from './central-books.ts';
import type { CentralJob } from './plan-centrally.ts';

interface CentralState {
  /** By the place of each terminal. */
  departments: ChangeState<TerminalData, TerminalEvent>[];
  known: CentralBooks;
  initialPlans: readonly TerminalPlan[] | null;
  planVersion: number;
  hasPlans: boolean;
  isSolving: boolean;
}

const NOMINAL_WORK = 1000;

const presentOf = (terminals: readonly Terminal[], state: CentralState): Terminal[] =>
  terminals.map((terminal, place) => ({ ...terminal, ...detach(state.departments[place]?.data) }));

function takeCentrally(
  terminals: readonly Terminal[],
  state: CentralState,
  change: Change<TerminalEvent>,
  turn: Turn<CentralJob>,
) {
  const place = terminals.findIndex(({ id }) => id === change.department);
  const context = {
    get view(): View {
      const book = detach(state.known).books[place] ?? EMPTY_BOOK;
      return { terminal: presentOf(terminals, state)[place] as Terminal, book, minute: turn.minute };
    },
  };
  const method = terminalChanges((_, amendment) => {
    state.known = booksAfter(presentOf(terminals, state), detach(state.known), amendment);
    state.planVersion += 1;
    state.isSolving = false;
  });
  const department = state.departments[place];
  if (department) takeChange(method, context, department, change, turn);
}

/** One agent that sees every terminal's data, to measure negotiation against. It archives nothing. */
export function createCentralPlanner(
  terminals: readonly Terminal[],
): Agent<CentralState, TerminalEvent, CentralJob, Book[]> {
  return {
    id: 'central/terminals',
    kind: 'terminal',
    peers: [],
    initialState: () => ({
      departments: terminals.map((terminal) => ({
        data: dataOf(terminal),
        changes: [],
      })),
      known: {
        books: withFeeds(
          terminals,
          terminals.map(() => EMPTY_BOOK),
          -1,
        ),
        isPlanned: false,
        earlier: [],
      },
      initialPlans: null,
      planVersion: 0,
      hasPlans: false,
      isSolving: false,
    }),
    react(state, input, turn) {
      const { minute } = turn;
      if (input.type === 'solveFailed') throw new Error(`the terminals could not be planned: ${input.cause}`);
      if (input.type === 'start') state.isSolving = false;
      if (input.type === 'solved' && input.job === state.planVersion) {
        state.known = { ...detach(state.known), books: input.outcome, isPlanned: true };
        Object.assign(state, { hasPlans: true, isSolving: false, planVersion: state.planVersion + 1 });
      }
      if (input.type === 'event') takeCentrally(terminals, state, input, turn);
      const { books, isPlanned } = detach(state.known);
      if (input.type === 'clock' && minute >= (terminals[0]?.firstEventMinute ?? Infinity))
        state.initialPlans ??= books.map(({ plan }) => plan);
      if (input.type === 'clock' || input.type === 'event' || state.isSolving || isPlanned) return;
      state.isSolving = true;
      const seed = Math.floor(turn.random() * 2 ** 31);
      turn.solve(
        state.planVersion,
        { type: 'central', terminals: presentOf(terminals, state), books, minute, seed },
        NOMINAL_WORK,
      );
    },
    wakeAtMs: () => null,
    standing: ({ known, planVersion }) => ({ idle: known.isPlanned, planVersion, peerVersions: {} }),
    negotiations: () => summariseNegotiations(newNegotiationState([])),
    reports: rememberLast(
      (state: CentralState) => [state.known, state.initialPlans],
      (state) =>
        presentOf(terminals, state).map((terminal, place) =>
          reportOf(terminal, state.known.books[place] ?? EMPTY_BOOK, state.hasPlans, {
            initialPlan: state.initialPlans?.[place] ?? null,
            repairs: [],
            deals: [],
          }),
        ),
    ),
  };
}
