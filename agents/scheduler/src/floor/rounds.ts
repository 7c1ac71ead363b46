import type { Consequence } from '@parley/protocol';
import type { ShopPlan } from '@parley/shop';
import { WORTH_OF_A_PLACE } from '@parley/shop-contract';
import { concludeRequest } from '../conclude-request.ts';
import { type Office, plain } from '../office.ts';
import type { FloorDomain, Round } from '../state.ts';
import { takeNews } from '../take-news.ts';
import { swapsFor } from '../trade/calling.ts';
import { callToBook, decideBooking } from './booking.ts';
import { bookDuring, callForBids, firstWaves, wavesFor } from './placing.ts';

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
    office.adopt(book);
    state.newsAwaited -= 1;
    state.needsRepair = true;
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

function openRound(office: Office): void {
  const { state, floor, trade } = office;
  const isFree = trade.holds().every(({ unconfirmed }) => unconfirmed);
  const request = state.drafted && !state.needsRepair ? (state.requests[0] ?? null) : null;
  const mustPlan = !state.drafted || state.needsRepair || request !== null;
  if (mustPlan ? !isFree : !state.needsBooking) return;
  const waves = request ? wavesFor(plain(request).order) : state.drafted ? [] : firstWaves(office.book);
  const round: Round = {
    request: plain(request),
    stage: 'placing',
    waves,
    placed: [],
    unconfirmed: 0,
    booking: null,
  };
  floor.openJoint();
  if (!mustPlan) callToBook(office, round);
  state.round = round;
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

export function takePlan(office: Office, round: Round, plan: ShopPlan): void {
  const { site, state, turn, book: before } = office;
  const after = { ...bookDuring(office, round), plan };
  const request = plain(round.request);
  const book = request
    ? concludeRequest(site, state.records, { request, minute: turn.minute, before, after })
    : after;
  if (request) state.requests.shift();
  Object.assign(state, { drafted: true, needsRepair: false });
  if (book !== before) {
    office.adopt(book);
    state.swapsLeft = swapsFor(office);
    callToBook(office, round);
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
  openRound(office);
  if (state.round && state.floor.calls.length === 0) workTheFloor(office);
}
