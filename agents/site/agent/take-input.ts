import { type Consequence, type Input, isSameQuestion, type Message, plain } from '@parley/protocol';
import { isReplanning } from './agenda.ts';
import { archiveFinished } from './archive-finished.ts';
import { dropTalks, reopenWindows, takeBaton, takePass } from './chain/negotiating.ts';
import { bookAsPlanned, takeFromFloor, takePlan } from './floor/rounds.ts';
import { takeRoll, wakeHorizon } from './horizon.ts';
import type { Office } from './office.ts';
import { takeRoutes } from './relay/finding.ts';
import { takeTrial } from './repair/mending.ts';
import { isReport, isRequest, type Site, type SiteEvent } from './site.ts';
import type { SiteOutcome } from './solve-job.ts';
import type { Purpose, TradeDomain } from './state.ts';
import { answerWith } from './trade/answering.ts';
import { takeValuation } from './trade/calling.ts';
import { takeDeals } from './trade/exchange.ts';
import { takeReconciliation } from './trade/reconcile.ts';

type SiteInput = Input<SiteEvent, SiteOutcome>;

/** The sites that it trades with, or negotiates windows with. */
export const partnersOf = ({ id, peers, chain }: Site): string[] =>
  [...new Set([...peers, ...(chain?.sites ?? [])])].filter((each) => each !== id);

function takeFromSite(office: Office, consequence: Consequence<TradeDomain> | null): void {
  const { state } = office;
  if (consequence?.type === 'reconciled') takeReconciliation(office, consequence);
  takeDeals(office, consequence);
  if (consequence?.type !== 'bulletin') return;
  const { content } = consequence;
  if (content.type === 'amendment')
    state.amendments.push({ home: content.home, amendment: content.amendment });
  else if (content.type === 'delay') state.delays.push(content.delay);
  else if (content.type === 'reopen') reopenWindows(office);
  else takeBaton(office, content.baton);
}

function takeMessage(office: Office, message: Message): void {
  if (message.from === office.site.coordinator) {
    office.liaison.receive(message);
  } else if (message.from in office.state.trade.peers) {
    // The acknowledgement must show a new plan version, or its sender could take this site to be at rest.
    if (message.type === 'Bulletin') office.trade.planChanged();
    takeFromSite(office, office.trade.receive(message));
  } else {
    const consequence = office.floor.receive(message);
    if (consequence) takeFromFloor(office, consequence);
  }
}

function takeOwnPlan(office: Office, purpose: Purpose, outcome: SiteOutcome): void {
  const { site, state } = office;
  if ('plan' in outcome) {
    if (state.round) bookAsPlanned(office, state.round, takeRoll(office, outcome));
    return;
  }
  const [plan] = 'length' in outcome ? outcome : [];
  if (!plan) return;
  if (purpose.type === 'trial') takeTrial(office, purpose.attempt, plan);
  else if (purpose.type === 'windows' && site.chain) takePass(office, site.chain, plan);
  else if (state.round) takePlan(office, state.round, plan);
}

/** An outcome that is out of date is dropped; what asked for it is still open, and starts it again. */
function takeSolve(office: Office, input: Extract<SiteInput, { job: number }>): void {
  const { site, state, trade, turn } = office;
  const job = plain(state.job);
  if (job?.id !== input.job) return;
  state.job = null;
  if (job.planVersion !== office.planVersion || job.minute !== turn.minute) return;
  const outcome = input.type === 'solved' ? input.outcome : [];
  const plans = 'length' in outcome ? outcome : [];
  const { purpose } = job;
  if (purpose.type === 'prices') {
    const byMachine = 'byMachine' in outcome ? outcome.byMachine : [];
    state.relays.prices = { planVersion: job.planVersion, byMachine };
  } else if (purpose.type === 'relay') {
    takeRoutes(office, purpose.offer, purpose.outlets, plans);
  } else if (purpose.type === 'valuing') {
    takeValuation(office, purpose.need, purpose.consignment, plans[0]);
  } else if (purpose.type === 'answer') {
    const question = trade.questions().find((each) => isSameQuestion(each, purpose.question));
    if (question && !isReplanning(state)) answerWith(office, question, purpose.exchanges, plans);
  } else if (input.type === 'solveFailed') {
    throw new Error(`${site.id} could not be planned: ${input.cause}`);
  } else {
    takeOwnPlan(office, purpose, input.outcome);
  }
}

function takeClock(office: Office): void {
  const { site, state, turn, book } = office;
  if (turn.minute >= (site.firstEventMinute ?? Infinity)) state.records.initial ??= book;
  state.minute = turn.minute;
  office.trade.withdrawDefinitiveBids();
  Object.assign(state.relays, { offers: [], routes: [], proposed: null });
  // An order changes hands when its deal is confirmed, and is never handed back by release.
  office.trade.forget(() => true);
  wakeHorizon(office, false);
  if (state.drafted && !state.round && !state.disruption && !office.trade.isReconciling())
    archiveFinished(office);
}

function takeEvent({ site, state }: Office, event: SiteEvent): void {
  if (isRequest(event)) state.requests.push(event);
  else if (isReport(event)) state.reports.push(event);
  else state.amendments.push({ home: site.id, amendment: event });
}

function takeRestoration(office: Office, epoch: number): void {
  office.liaison.numberFrom(epoch);
  dropTalks(office);
}

export function take(office: Office, input: SiteInput): void {
  if (input.type === 'start') office.state.job = null;
  if (input.type === 'restored') takeRestoration(office, input.epoch);
  takeFromSite(office, office.trade.heed(input, partnersOf(office.site)));
  if (input.type === 'message') takeMessage(office, input.message);
  if (input.type === 'solved' || input.type === 'solveFailed') takeSolve(office, input);
  if (input.type === 'clock') takeClock(office);
  if (input.type === 'event') takeEvent(office, input.event);
}
