import { type Consequence, plain } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { takeDelays } from '../chain/take-delays.ts';
import { concludeRequest } from '../conclude-request.ts';
import { startRoll, wakeHorizon } from '../horizon.ts';
import type { Office } from '../office.ts';
import type { OrderBook } from '../order-book.ts';
import { disrupt, mend } from '../repair/mending.ts';
import type { FloorDomain, Round } from '../state.ts';
import { takeAmendments } from '../take-amendments.ts';
import { causeIn, takeNews } from '../take-news.ts';
import { swapsFor } from '../trade/calling.ts';
import { callToBook, decideBooking } from './booking.ts';
import { WORTH_OF_A_PLACE } from './floor-contract.ts';
import { openRound } from './open-round.ts';
import { bookDuring, callForBids } from './placing.ts';

/** Of the work that has begun on it. */
const lastEndOn = (machine: string, { plan }: OrderBook, minute: number): number =>
  plan.operations.reduce(
    (last, each) => (each.machine === machine && each.start < minute ? Math.max(last, each.end) : last),
    0,
  );

export function takeFromFloor(office: Office, consequence: Consequence<FloorDomain>): void {
  const { site, state, turn } = office;
  if (consequence.type === 'pledged' && state.round) {
    state.round.placed.push(...consequence.change);
    state.round.unconfirmed -= 1;
  }
  if (consequence.type !== 'bulletin') return;
  const { content } = consequence;
  const machine = office.machineOf(consequence.peer);
  if (content.type === 'hours') {
    const { calendar, downtime } = content;
    const hours = [
      ...office.book.hours.filter((each) => each.machine !== machine),
      { machine, calendar, downtime },
    ];
    state.book = { ...office.book, hours };
  } else if (content.type === 'news') {
    const { book, remarks } = takeNews(site, office.book, machine, content.news, turn.minute);
    for (const text of remarks) office.remark(text);
    const cause = causeIn(machine, content.news);
    const isRelief = lastEndOn(machine, book, turn.minute) < lastEndOn(machine, office.book, turn.minute);
    if (cause === undefined) office.adopt(book);
    else disrupt(office, book, cause, isRelief);
    state.newsAwaited -= 1;
    state.outOfStep.push(machine);
  }
}

/** The scheduler gives its machines nothing, so any definitive bid that leads is accepted. */
function acceptBids(office: Office): void {
  for (const question of office.floor.questions()) {
    if (question.kind !== 'appraisal') continue;
    const machine = office.machineOf(question.peer);
    const change = plain(question.bid).gives.map((slot) => ({ ...slot, machine }));
    office.floor.appraise(question, { saving: WORTH_OF_A_PLACE, upset: 0, change, resources: [] });
  }
}

/** If no machine bids for an operation, the solver places the whole order, and decides if it can be made. */
function place(office: Office, round: Round): void {
  const wave = round.unconfirmed === 0 ? round.waves.shift() : undefined;
  if (wave && callForBids(office, round, wave)) {
    round.unconfirmed = 1;
    return;
  }
  if (wave || round.unconfirmed > 0) round.placed = [];
  round.stage = 'planning';
}

export function bookAsPlanned(office: Office, round: Round, book: OrderBook): void {
  office.state.drafted = true;
  office.adopt(book);
  callToBook(office, round);
}

export function takePlan(office: Office, round: Round, plan: ShopPlan): void {
  const { site, state, turn, book: before } = office;
  const after = { ...bookDuring(office, round), plan };
  const request = plain(round.request);
  const book = request
    ? concludeRequest(site, state.records, { request, minute: turn.minute, before, after })
    : after;
  if (request) state.requests.shift();
  state.needsReplan = false;
  if (book !== before) {
    bookAsPlanned(office, round, book);
    state.swapsLeft = swapsFor(office);
    wakeHorizon(office, request !== null);
    return;
  }
  office.floor.decideJoint('void');
  state.round = null;
  // A refused order is now on offer to other sites.
  if (request?.type === 'order') office.trade.planChanged();
}

function advanceRound(office: Office, round: Round): void {
  const { state } = office;
  if (round.stage === 'placing') place(office, round);
  if (round.stage === 'planning' && !state.job) {
    office.start({ type: 'round' }, [
      office.replan(bookDuring(office, round), state.drafted ? 'replan' : 'draft'),
    ]);
  }
  if (round.stage === 'booking') decideBooking(office, round);
  if (state.job) return;
  const rolling = plain(state.horizon.rolling);
  if (round.stage === 'rolling' && rolling) startRoll(office, rolling);
  const repaired = round.stage === 'repairing' ? mend(office) : undefined;
  if (!repaired) return;
  bookAsPlanned(office, round, repaired);
  if (state.floor.calls.length === 0) decideBooking(office, round);
}

/** One joint deal at a time. Reports wait for its end, so that no machine has news while it is pledged. */
export function workTheFloor(office: Office): void {
  const { site, state, floor } = office;
  acceptBids(office);
  if (state.round && state.floor.calls.length === 0) advanceRound(office, state.round);
  if (state.round) return;
  for (const report of state.reports.splice(0)) {
    floor.publish(office.agentOf(report.machine), { type: 'report', report: plain(report) });
    state.newsAwaited += 1;
  }
  if (state.book.hours.length < site.problem.machines.length || state.newsAwaited > 0 || !floor.isClear())
    return;
  if (state.drafted && !state.talks?.hasJoined) {
    takeAmendments(office);
    takeDelays(office);
  }
  openRound(office);
  if (state.round && state.floor.calls.length === 0) workTheFloor(office);
}
