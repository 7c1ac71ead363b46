import {
  type Agent,
  BEFORE_START,
  type Books,
  booksOf,
  type Input,
  isSameQuestion,
  type Message,
  newDealings,
  nextDeadlineMs,
  rememberLast,
  standingOf,
} from '@parley/protocol';
import { machineAgentId } from '@parley/shop-contract';
import { takeFromFloor, takePlan, workTheFloor } from './floor/rounds.ts';
import { Office, plain } from './office.ts';
import { firstBookOf } from './order-book.ts';
import { newRecords } from './records.ts';
import { reportOf } from './report.ts';
import { isRequest, type Site, type SiteEvent } from './site.ts';
import type { SiteJob, SiteOutcome } from './solve-job.ts';
import type { SchedulerState } from './state.ts';
import { answerOrStart, answerWith, needsSolver } from './trade/answering.ts';
import { NEEDS, raiseCalls, takeValuation } from './trade/calling.ts';
import { takeDeal } from './trade/exchange.ts';

type SiteInput = Input<SiteEvent, SiteOutcome>;

/** The site's plan is about to change, so any price that it gave now would be stale. */
const isReplanning = (state: SchedulerState): boolean =>
  !state.drafted || state.needsRepair || state.requests.length + state.reports.length + state.newsAwaited > 0;

function takeMessage(office: Office, message: Message): void {
  if (office.site.peers.includes(message.from)) {
    const consequence = office.trade.receive(message);
    if (consequence?.type === 'deal') takeDeal(office, plain(consequence.change));
  } else {
    const consequence = office.floor.receive(message);
    if (consequence) takeFromFloor(office, consequence);
  }
}

/** An outcome that is out of date is dropped; what asked for it is still open, and starts it again. */
function takeSolve(office: Office, input: Extract<SiteInput, { job: number }>): void {
  const { site, state, trade, turn } = office;
  const job = plain(state.job);
  if (job?.id !== input.job) return;
  state.job = null;
  if (job.planVersion !== office.planVersion || job.minute !== turn.minute) return;
  const plans = input.type === 'solved' ? input.outcome : [];
  const { purpose } = job;
  if (purpose.type === 'valuing') {
    takeValuation(office, purpose.need, purpose.consignment, plans[0]);
  } else if (purpose.type === 'answer') {
    const question = trade.questions().find((each) => isSameQuestion(each, purpose.question));
    if (question && !isReplanning(state)) answerWith(office, question, purpose.exchanges, plans);
  } else if (input.type === 'solveFailed') {
    throw new Error(`${site.id} could not be planned: ${input.cause}`);
  } else if (state.round && plans[0]) {
    takePlan(office, state.round, plans[0]);
  }
}

function take(office: Office, input: SiteInput): void {
  const { state, turn } = office;
  if (input.type === 'start') state.job = null;
  if (input.type === 'message') takeMessage(office, input.message);
  if (input.type === 'solved' || input.type === 'solveFailed') takeSolve(office, input);
  if (input.type === 'clock') {
    state.records.initial ??= office.book;
    state.minute = turn.minute;
    office.trade.withdrawDefinitiveBids();
  }
  if (input.type !== 'event') return;
  if (isRequest(input.event)) state.requests.push(input.event);
  else state.reports.push(input.event);
}

/** The site's own floor comes first. It has one solve running at most. */
function proceed(office: Office): void {
  const { state, trade, floor } = office;
  workTheFloor(office);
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
  trade: newDealings(site.peers),
  floor: newDealings(machines, 'floor'),
  book: firstBookOf(site),
  records: newRecords(),
  minute: BEFORE_START,
  drafted: false,
  requests: [],
  reports: [],
  newsAwaited: 0,
  needsRepair: false,
  round: null,
  booked: { operations: [] },
  outOfStep: [],
  needsBooking: false,
  objectors: [],
  swapsLeft: 0,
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
    state.swapsLeft > 0 ||
    state.job !== null ||
    !standingOf(state.floor, [], false).idle;
  const awaitsMachines = (state: SchedulerState) => state.reports.length + state.newsAwaited > 0;
  return {
    id: site.id,
    kind: 'scheduler',
    peers: [...site.peers, ...machines],
    initialState: () => initialStateOf(site, machines),
    react(draft, input, turn) {
      const office = new Office(site, draft, turn);
      take(office, input);
      if (input.type !== 'clock' && input.type !== 'event') proceed(office);
    },
    wakeAtMs: ({ trade, floor }) => nextDeadlineMs(trade, floor),
    standing: (state) => standingOf(state.trade, NEEDS, isWorking(state)),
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
