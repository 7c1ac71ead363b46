import { counselDeadlineMs, newCounsel } from '@parley/coordination';
import {
  type Agent,
  booksOf,
  type Input,
  isPrelude,
  newDealings,
  nextDeadlineMs,
  type Policy,
  rememberLast,
  standingOf,
} from '@parley/protocol';
import { hasOwnPlanning, proceed, takeOutcome } from './agenda.ts';
import { archiveWeeks } from './archive-weeks.ts';
import { NEEDS } from './calling.ts';
import type { WardEvent } from './events.ts';
import { newHorizon, nextMinuteOf } from './horizon.ts';
import { linesOf } from './lines.ts';
import { slotSchema, taskSchema } from './loan-contract.ts';
import { bulletinSchema } from './market/bulletins.ts';
import { takeBulletin } from './market/run-market.ts';
import { isInMarket, marketDeadlinesMs, newMarketState } from './market/state.ts';
import { Office } from './office.ts';
import { Picture } from './picture.ts';
import { reportOf } from './report.ts';
import type { WardOutcome } from './solve-job.ts';
import type { LoanDomain, WardState } from './state.ts';
import { friendBonusOf, isFriend, marginOf, type Ward } from './ward.ts';
import type { WardJob } from './what-if.ts';

export type WardAgent = Agent<WardState, WardEvent, WardJob, WardOutcome>;

function takeSolve(office: Office, input: Extract<Input<WardEvent, WardOutcome>, { job: number }>): void {
  const { job } = office.state;
  if (job?.id !== input.job) return;
  office.state.job = null;
  if (input.type === 'solved') {
    takeOutcome(office, job, input.outcome);
    return;
  }
  if (job.purpose.type === 'draft') throw new Error(`${office.ward.id} could not be planned: ${input.cause}`);
  office.turn.note('solve failed; going on without a change', { cause: input.cause });
  takeOutcome(office, job, []);
}

function take(office: Office, input: Input<WardEvent, WardOutcome>): void {
  if (input.type === 'start') office.state.job = null;
  if (input.type === 'restored') office.liaison.numberFrom(input.epoch);
  office.takeConsequence(office.negotiator.heed(input, office.ward.peers));
  if (input.type === 'clock') {
    office.takeClock();
    archiveWeeks(office);
  }
  if (input.type === 'event') office.takeEvent(input.event);
  if (input.type === 'solved' || input.type === 'solveFailed') takeSolve(office, input);
  if (input.type !== 'message') return;
  if (input.message.from === office.ward.coordinator) {
    office.liaison.receive(input.message);
    return;
  }
  const consequence = office.negotiator.receive(input.message);
  if (consequence?.type === 'bulletin') takeBulletin(office, consequence.peer, consequence.content);
  else office.takeConsequence(consequence);
}

const initialStateOf = (ward: Ward): WardState => ({
  dealings: newDealings(ward.peers),
  counsel: newCounsel(),
  fairness: null,
  horizon: newHorizon(ward.problem.days),
  archived: null,
  lines: linesOf(ward.problem, ward.roster ?? { assignments: [] }),
  drafted: false,
  initialPlan: null,
  absences: [],
  pins: [],
  demands: [],
  disruption: null,
  search: null,
  repairs: [],
  repairsMade: 0,
  urgent: false,
  troubledDays: [],
  putOff: null,
  supposed: [],
  reshufflesLeft: 0,
  market: newMarketState(),
  job: null,
  jobsStarted: 0,
  deals: [],
});

/** The parts of the state that a report shows. Most steps leave them all alone. */
const reportedParts = (state: WardState) => [
  state.archived,
  state.lines,
  state.dealings.commitments,
  state.drafted,
  state.initialPlan,
  state.absences,
  state.pins,
  state.demands,
  state.deals,
  state.repairs,
  state.horizon.frozenUntil,
];

export function createWardAgent(ward: Ward): WardAgent {
  const bonus = friendBonusOf(ward);
  const policy: Policy<LoanDomain> = {
    self: ward.id,
    plain: ward.plain,
    margin: marginOf(ward),
    favour: (peer) => (isFriend(ward, peer) ? bonus : 0),
    schemas: { task: taskSchema, item: slotSchema, bulletin: bulletinSchema },
  };
  const isWorking = (state: WardState) =>
    hasOwnPlanning(state) ||
    state.job !== null ||
    state.troubledDays.length > 0 ||
    isInMarket(state.market) ||
    counselDeadlineMs(state.counsel) !== null;
  return {
    id: ward.id,
    kind: 'ward',
    peers: ward.coordinator === null ? ward.peers : [...ward.peers, ward.coordinator],
    initialState: () => initialStateOf(ward),
    react(draft, input, turn) {
      const office = new Office(ward, draft, turn, policy);
      take(office, input);
      if (!isPrelude(input)) proceed(office);
    },
    wakeAtMs({ dealings, counsel, market }) {
      const atMs = Math.min(
        nextDeadlineMs(dealings) ?? Infinity,
        counselDeadlineMs(counsel) ?? Infinity,
        ...marketDeadlinesMs(market),
      );
      return atMs < Infinity ? atMs : null;
    },
    nextMinute: (state) => nextMinuteOf(ward.problem, state.horizon),
    standing: (state) => standingOf(state.dealings, NEEDS, isWorking(state), state.reshufflesLeft > 0),
    books: (state) => booksOf(state.dealings),
    reports: rememberLast(reportedParts, (state) => [reportOf(Picture.of(ward, state, 0), state)]),
  };
}
