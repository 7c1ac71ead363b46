import { detach, type Message } from '@parley/protocol';
import type { ShopPlan } from '../../model/index.ts';
import { answerTo, concludeRequest } from '../conclude-request.ts';
import { startRoll, wakeHorizon } from '../horizon.ts';
import { eventsIn } from '../migrate.ts';
import { takeQueuedNews } from '../pass-news.ts';
import { advanceRepair } from '../repair/match-up.ts';
import type { SiteContext } from '../site-context.ts';
import type { Round } from '../state.ts';
import { takeDelays } from '../supply/take-delays.ts';
import { swapsFor } from '../trade/calling.ts';
import { bookAsPlanned, decideBooking } from './booking.ts';
import { WORTH_OF_A_PLACE } from './floor-contract.ts';
import { openRound } from './open-round.ts';
import { bookDuring, callForBids } from './placing.ts';

export function takeFromFloor(context: SiteContext, message: Message): void {
  const { site, state } = context;
  const consequence = context.floor.receive(message);
  if (consequence?.type === 'pledged' && state.round) {
    state.round.placed.push(...consequence.change);
    state.round.unconfirmed -= 1;
  }
  if (consequence?.type !== 'bulletin') return;
  const { content } = consequence;
  const machine = context.machineOf(consequence.peer);
  const events =
    content.type === 'news'
      ? eventsIn(content.news, machine, context.book)
      : 'report' in content
        ? [content.report]
        : [];
  for (const event of events) state.amendments.push({ home: site.id, event });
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
  if (request) {
    state.requests.shift();
    context.tell(request.change, [answerTo(request, book, state.records)]);
  }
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

/** One joint deal at a time. */
export function advanceFloor(context: SiteContext): void {
  const { state, floor } = context;
  acceptBids(context);
  if (state.round && state.floor.calls.length === 0) advanceRound(context, state.round);
  if (state.round) return;
  if (!floor.isClear()) return;
  if (state.drafted && !state.talks?.hasJoined) {
    takeQueuedNews(context);
    takeDelays(context);
  }
  openRound(context);
  if (state.round && state.floor.calls.length === 0) advanceFloor(context);
}
