import { createDepartment, type DepartmentKind } from '@parley/department';
import { BEFORE_START, detach } from '@parley/protocol';
import { EMPTY_BOOK } from './book.ts';
import {
  allowanceOf,
  appraise,
  bid,
  calling,
  retriesOf,
  takeDeal,
  takeReconciliation,
  takeTasks,
} from './dealing.ts';
import { contractSchemas } from './deals/contract.ts';
import { rollHorizon } from './horizon.ts';
import { awaitsTariffs } from './neighbours.ts';
import { isReplanning, matchUp, plan, takeDraft } from './own-planning.ts';
import { reportOf } from './report.ts';
import { marginOf, type Terminal, workFor } from './terminal.ts';
import { TerminalContext, type TerminalTypes } from './terminal-context.ts';

const terminalKind: DepartmentKind<TerminalTypes, TerminalContext> = {
  name: 'terminal',
  Context: TerminalContext,
  policyOf: (terminal) => ({ margin: marginOf(terminal), schemas: contractSchemas }),
  partnersOf: ({ id, peers, links }) => [
    ...new Set([...peers, ...links.map(({ from, to }) => (from === id ? to : from))]),
  ],
  initialState: (terminal, core) => ({
    ...core,
    book: EMPTY_BOOK,
    bookVersion: 0,
    drafted: false,
    draft: null,
    news: [],
    repair: null,
    exchanges: {},
    tariffsAwaitedUntilMs: null,
    quotes: {},
    horizon: { askingAt: BEFORE_START, rolling: null, nextAt: null },
    callsLeft: allowanceOf(terminal, BEFORE_START),
    retriesLeft: retriesOf(terminal),
    repairsOpened: 0,
    records: { initialPlan: null, repairs: [], deals: [] },
  }),
  negotiationsOf: ({ dealings }) => dealings,

  keepInitialPlan({ state }) {
    state.records.initialPlan ??= detach(state.book).plan;
  },
  takeClock(context) {
    const { terminal, state, negotiator, turn } = context;
    state.bookVersion += 1;
    state.callsLeft = allowanceOf(terminal, turn.minute);
    // A deal is in both terminals' books once it is confirmed, and is never released.
    negotiator.forget(() => true);
    rollHorizon(context);
  },
  changes: {
    take(context, { event }) {
      const { terminal, state, negotiator, turn } = context;
      state.news.push({ event });
      state.callsLeft = allowanceOf(terminal, turn.minute);
      negotiator.withdrawDefinitiveBids();
      return { did: [`The ${event.type} is noted`] };
    },
    undo: () => ({ refused: 'this kind cannot undo it yet' }),
    faultIn: () => 'this kind takes no edited data yet',
    revise: () => ({ did: [] }),
    describeMove: (_, { key }) => key,
    describeDeal: (_, { id }) => id,
  },
  takeDeal,
  takeReconciliation,
  takeBulletin: ({ state }, bulletin, peer) => state.news.push({ peer, bulletin }),
  replansAfter: 'Bulletin',

  hasPlanning: (state) => isReplanning(state) || state.news.length > 0,
  plan,
  // News waits for open holds to end, so their questions must still be answered.
  mayDeal: (context) => !awaitsTariffs(context) && !isReplanning(context.state),
  bid,
  appraise,
  calling,

  jobs: { draft: { take: takeDraft }, trial: matchUp, call: { take: takeTasks, fallback: {} } },
  workOf: (job) =>
    job.type === 'replan'
      ? (job.options.work ?? 0)
      : (job.type === 'call' ? 2 : 5) * workFor(job.view.terminal, 'price'),

  deadlinesMs: ({ tariffsAwaitedUntilMs }) => [tariffsAwaitedUntilMs],
  nextMinute: ({ horizon }) => horizon.nextAt,
  reportedParts: ({ book, records }) => [book, records],
  report: (terminal, { book, drafted, records }) => reportOf(terminal, book, drafted, records),
};

/** Times one terminal's departures, and negotiates connections and vehicle loans with other terminals. */
export const createTerminalAgent = ({ problem, assumption, ...terminal }: Terminal) =>
  createDepartment(terminalKind, terminal, { problem, ...(assumption !== undefined && { assumption }) });
