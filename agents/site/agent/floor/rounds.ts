import { detach, type Message } from '@parley/protocol';
import { lastEndOf, type ShopPlan } from '../../model/index.ts';
import { concludeRequest } from '../conclude-request.ts';
import { startRoll, wakeHorizon } from '../horizon.ts';
import type { OrderBook } from '../order-book.ts';
import { advanceRepair, disrupt } from '../repair/match-up.ts';
import type { SiteContext } from '../site-context.ts';
import type { Round } from '../state.ts';
import { takeDelays } from '../supply/take-delays.ts';
import { takeAmendments } from '../take-amendments.ts';
import { causeIn, takeNews } from '../take-news.ts';
import { swapsFor } from '../trade/calling.ts';
import { bookAsPlanned, decideBooking } from './booking.ts';
import { WORTH_OF_A_PLACE } from './floor-contract.ts';
import { openRound } from './open-round.ts';
import { bookDuring, callForBids } from './placing.ts';

/** Of the work that has begun on it. */
const lastEndOn = (machine: string, { plan }: OrderBook, minute: number): number =>
  lastEndOf(plan.operations.filter((each) => each.machine === machine && each.start < minute));

export function takeFromFloor(context: SiteContext, message: Message): void {
  const { site, state, turn } = context;
  const consequence = context.floor.receive(message);
  if (consequence?.type === 'pledged' && state.round) {
    state.round.placed.push(...consequence.change);
    state.round.unconfirmed -= 1;
  }
  if (consequence?.type !== 'bulletin') return;
  const { content } = consequence;
  const machine = context.machineOf(consequence.peer);
  if (content.type === 'hours') {
    const { calendar, downtime } = content;
    const others = context.book.hours.filter((each) => each.machine !== machine);
    state.book = { ...context.book, hours: [...others, { machine, calendar, downtime }] };
  } else if (content.type === 'news') {
    const { book, remarks } = takeNews(site, context.book, machine, content.news, turn.minute);
    for (const text of remarks) context.remark(text);
    const cause = causeIn(machine, content.news);
    const isRelief = lastEndOn(machine, book, turn.minute) < lastEndOn(machine, context.book, turn.minute);
    if (cause === undefined) context.adopt(book);
    else disrupt(context, book, cause, isRelief);
    state.newsAwaited -= 1;
    state.outOfStep.push(machine);
  }
}

/** The scheduler gives its machines nothing, so any definitive bid that leads is accepted. */
function acceptBids(context: SiteContext): void {
  for (const question of context.floor.questions()) {
    if (question.kind !== 'appraisal') continue;
    const machine = context.machineOf(question.peer);
    const change = detach(question.bid).gives.map((slot) => ({ ...slot, machine }));
    context.floor.appraise(question, { saving: WORTH_OF_A_PLACE, changeCost: 0, change, resources: [] });
  }
}

/** If no machine bids for an operation, the solver places the whole order, and decides if it can be made. */
function place(context: SiteContext, round: Round): void {
  const wave = round.unconfirmed === 0 ? round.waves.shift() : undefined;
  if (wave && callForBids(context, round, wave)) {
    round.unconfirmed = 1;
    return;
  }
  if (wave || round.unconfirmed > 0) round.placed = [];
  round.stage = 'planning';
}

export function takePlan(context: SiteContext, [plan]: readonly [ShopPlan]): void {
  const { site, state, turn, book: before } = context;
  const { round } = state;
  if (!round) return;
  const after = { ...bookDuring(context, round), plan };
  const request = detach(round.request);
  const book = request
    ? concludeRequest(site, state.records, { request, minute: turn.minute, before, after })
    : after;
  if (request) state.requests.shift();
  state.needsReplan = false;
  if (book !== before) {
    bookAsPlanned(context, round, book);
    state.swapsLeft = swapsFor(context);
    wakeHorizon(context, request !== null);
    return;
  }
  context.floor.decideJoint('void');
  state.round = null;
  // A refused order is now on offer to other sites.
  if (request?.type === 'order') context.negotiator.planChanged();
}

function advanceRound(context: SiteContext, round: Round): void {
  const { state } = context;
  if (round.stage === 'placing') place(context, round);
  if (round.stage === 'planning' && !state.job) {
    context.startReplans({ type: 'round' }, [
      context.replan(bookDuring(context, round), state.drafted ? 'replan' : 'draft'),
    ]);
  }
  if (round.stage === 'booking') decideBooking(context, round);
  if (state.job) return;
  const rolling = detach(state.horizon.rolling);
  if (round.stage === 'rolling' && rolling) startRoll(context, rolling);
  if (round.stage === 'repairing' && state.disruption)
    advanceRepair(context, round, detach(state.disruption));
}

/** One joint deal at a time. Reports wait for its end, so that no machine has news while it is pledged. */
export function advanceFloor(context: SiteContext): void {
  const { site, state, floor } = context;
  acceptBids(context);
  if (state.round && state.floor.calls.length === 0) advanceRound(context, state.round);
  if (state.round) return;
  for (const report of state.reports.splice(0)) {
    floor.publish(context.agentOf(report.machine), { type: 'report', report: detach(report) });
    state.newsAwaited += 1;
  }
  if (state.book.hours.length < site.problem.machines.length || state.newsAwaited > 0 || !floor.isClear())
    return;
  if (state.drafted && !state.talks?.hasJoined) {
    takeAmendments(context);
    takeDelays(context);
  }
  openRound(context);
  if (state.round && state.floor.calls.length === 0) advanceFloor(context);
}
