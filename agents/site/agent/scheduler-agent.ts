import { counselDeadlineMs, newCounsel } from '@parley/coordination';
import {
  type Agent,
  BEFORE_START,
  type Books,
  booksOf,
  isPrelude,
  newDealings,
  nextDeadlineMs,
  rememberLast,
  standingOf,
} from '@parley/protocol';
import { isReplanning } from './agenda.ts';
import { firstBaton } from './chain/chain-contract.ts';
import { negotiateWindows, newTalks } from './chain/negotiating.ts';
import { machineAgentId } from './floor/floor-contract.ts';
import { workTheFloor } from './floor/rounds.ts';
import { newHorizon } from './horizon.ts';
import { Office } from './office.ts';
import { firstBookOf } from './order-book.ts';
import { newRecords } from './records.ts';
import { advanceRelay } from './relay/chain.ts';
import { hasRelaysLeft, newRelays } from './relay/state.ts';
import { reportOf } from './report.ts';
import type { Site, SiteEvent } from './site.ts';
import type { SiteJob, SiteOutcome } from './solve-job.ts';
import type { SchedulerState } from './state.ts';
import { partnersOf, take } from './take-input.ts';
import { answerOrStart, needsSolver } from './trade/answering.ts';
import { NEEDS, raiseCalls } from './trade/calling.ts';

/** The site's own floor comes first. It has one solve running at most. */
function proceed(office: Office): void {
  const { site, state, trade, floor } = office;
  advanceRelay(office);
  workTheFloor(office);
  if (site.chain && state.talks) {
    negotiateWindows(office, site.chain);
    workTheFloor(office);
  }
  while (!isReplanning(state)) {
    const question = trade.questions().find((each) => !state.job || !needsSolver(office, each));
    if (!question) break;
    answerOrStart(office, question);
  }
  if (!isReplanning(state)) raiseCalls(office);
  trade.finishTurn();
  floor.finishTurn();
}

const initialStateOf = (site: Site, machines: readonly string[]): SchedulerState => ({
  trade: newDealings(partnersOf(site)),
  floor: newDealings(machines, 'floor'),
  book: firstBookOf(site),
  records: newRecords(),
  minute: BEFORE_START,
  drafted: false,
  requests: [],
  reports: [],
  newsAwaited: 0,
  amendments: [],
  disruption: null,
  repair: null,
  repairsOpened: 0,
  needsReplan: false,
  horizon: newHorizon(),
  talks: site.chain && newTalks(site.chain.sites[0] === site.id ? firstBaton(site.chain, 1, true) : null),
  windowsAgreed: 0,
  windowsHeard: 0,
  delays: [],
  discrepancies: [],
  counsel: newCounsel(),
  round: null,
  booked: { operations: [] },
  outOfStep: [],
  needsBooking: false,
  objectors: [],
  swapsLeft: 0,
  relays: newRelays(),
  job: null,
  jobsStarted: 0,
});

function joinedBooks({ trade, floor }: SchedulerState): Books {
  const [sites, machines] = [booksOf(trade), booksOf(floor)];
  return {
    ...sites,
    opened: sites.opened + machines.opened,
    awarded: sites.awarded + machines.awarded,
    openNegotiations: [...sites.openNegotiations, ...machines.openNegotiations],
    unconfirmed: [...sites.unconfirmed, ...machines.unconfirmed],
  };
}

/** Plans one site, books the plan with its machines, and trades whole orders with other sites. */
export function createSchedulerAgent(site: Site): Agent<SchedulerState, SiteEvent, SiteJob, SiteOutcome> {
  const machines = site.problem.machines.map(({ id }) => machineAgentId(site.id, id));
  const isWorking = (state: SchedulerState) =>
    isReplanning(state) ||
    state.needsBooking ||
    state.job !== null ||
    !standingOf(state.floor, [], false).idle;
  const awaitsMachines = (state: SchedulerState) => state.reports.length + state.newsAwaited > 0;
  return {
    id: site.id,
    kind: 'scheduler',
    peers: [...partnersOf(site), ...machines, ...(site.coordinator === null ? [] : [site.coordinator])],
    initialState: () => initialStateOf(site, machines),
    react(draft, input, turn) {
      const office = new Office(site, draft, turn);
      take(office, input);
      if (!isPrelude(input)) proceed(office);
    },
    wakeAtMs({ trade, floor, counsel }) {
      const deadlines = [nextDeadlineMs(trade, floor), counselDeadlineMs(counsel)].filter(
        (each) => each !== null,
      );
      return deadlines.length > 0 ? Math.min(...deadlines) : null;
    },
    nextMinute: ({ horizon }) => horizon.nextAt,
    standing: (state) =>
      standingOf(state.trade, NEEDS, isWorking(state), state.swapsLeft > 0 || hasRelaysLeft(state.relays)),
    books: joinedBooks,
    reports: rememberLast(
      (state: SchedulerState) => [
        state.book,
        state.records,
        state.minute,
        state.objectors,
        awaitsMachines(state),
      ],
      (state) => [reportOf(site, { ...state, awaitsMachines: awaitsMachines(state) })],
    ),
  };
}
