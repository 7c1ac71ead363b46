import { createDepartment, type DepartmentKind } from '@parley/department';
import { BEFORE_START, detach } from '@parley/protocol';
import { allowanceOf, retriesOf } from './allowance.ts';
import { terminalChanges } from './amend/change-method.ts';
import { planForChange } from './amend/plan-for-change.ts';
import { archiveDaysOver } from './archive.ts';
import { EMPTY_BOOK } from './book.ts';
import { describeMove } from './changes.ts';
import {
  appraise,
  bid,
  calling,
  describeDeal,
  takeDeal,
  takeReconciliation,
  takeRelease,
  takeTasks,
} from './dealing.ts';
import { contractSchemas } from './deals/contract.ts';
import { rollHorizon } from './horizon.ts';
import { hasBegun } from './loans.ts';
import { migrateTerminal } from './migrate.ts';
import { awaitsTariffs } from './neighbours.ts';
import { isReplanning, matchUp, plan, takeDraft } from './own-planning.ts';
import { endLoansWith, takePartners } from './parting.ts';
import { followLinks } from './relink.ts';
import { reportOf } from './report.ts';
import { dataOf, marginOf, type Terminal, workFor } from './terminal.ts';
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
    links: [...terminal.links],
    bookVersion: 0,
    drafted: false,
    news: [],
    upset: null,
    repair: null,
    isUntold: false,
    checkpoints: [],
    goal: null,
    exchanges: {},
    tariffsAwaitedUntilMs: null,
    quotes: {},
    horizon: { askingAt: BEFORE_START, rolling: null, nextAt: null },
    callsLeft: allowanceOf(terminal, BEFORE_START),
    retriesLeft: retriesOf(terminal),
    repairsOpened: 0,
    records: { initialPlan: null, repairs: [], deals: [] },
  }),
  migrate: migrateTerminal,
  negotiationsOf: ({ dealings }) => dealings,

  keepInitialPlan({ state }) {
    state.records.initialPlan ??= detach(state.book).plan;
  },
  takeClock(context) {
    followLinks(context);
    const { terminal, state, negotiator, turn, view } = context;
    state.bookVersion += 1;
    state.callsLeft = allowanceOf(terminal, turn.minute);
    // A repair that is under way would move departures that have now left.
    Object.assign(state, { repair: null, goal: null });
    // Moved departures are in both terminals' books once they are confirmed, and are never released.
    negotiator.forget(({ item }) => item.type === 'move' || hasBegun(view, item));
    archiveDaysOver(context);
    rollHorizon(context);
  },
  changes: {
    ...terminalChanges(planForChange),
    describeMove: ({ turn }, move) => describeMove(move, turn.minute),
    describeDeal: (_, commitment) => describeDeal(commitment),
  },
  partWith: endLoansWith,
  takePartners,
  planEnd: ({ problem }) => problem.horizon,
  takeRelease,
  takeDeal,
  takeReconciliation,
  takeBulletin: ({ state }, bulletin, peer) => state.news.push({ peer, bulletin }),
  replansAfter: ['Bulletin', 'Release'],

  hasPlanning: (state) => isReplanning(state) || state.upset !== null || state.news.length > 0,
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
      : (job.type === 'call' ? 2 : 5) * workFor(job.view.terminal, job.view.book.archived.until, 'price'),

  deadlinesMs: ({ tariffsAwaitedUntilMs }) => [tariffsAwaitedUntilMs],
  nextMinute: ({ horizon }) => horizon.nextAt,
  reportedParts: ({ book, records }) => [book, records],
  report: (terminal, { book, drafted, records }) => reportOf(terminal, book, drafted, records),
};

/** Times one terminal's departures, and negotiates connections and vehicle loans with other terminals. */
export const createTerminalAgent = ({ problem, assumption, start, feedDate, ...terminal }: Terminal) =>
  createDepartment(terminalKind, terminal, dataOf({ problem, assumption, start, feedDate }));
