import { detach } from '@parley/protocol';
import { mustRoll } from '../horizon.ts';
import type { SiteContext } from '../site-context.ts';
import type { Round } from '../state.ts';
import { callToBook } from './booking.ts';
import { firstWaves, wavesFor } from './placing.ts';

type Task = Pick<Round, 'stage'> & Partial<Round>;

/** Trouble comes first, then new orders, then the horizon. Undefined if there is nothing to plan, or not yet. */
function nextTask(context: SiteContext): Task | undefined {
  const { state } = context;
  if (!state.drafted) {
    // A site in a supply chain has no horizon until its windows are settled.
    const rolls = !state.talks && mustRoll(context);
    if (rolls === undefined) return undefined;
    return rolls ? { stage: 'rolling' } : { stage: 'placing', waves: firstWaves(context.book) };
  }
  if (state.talks?.hasJoined) return undefined;
  if (state.disruption) return { stage: 'repairing' };
  if (state.needsReplan) return { stage: 'planning' };
  const request = detach(state.requests[0]);
  if (request) return { stage: 'placing', request, waves: wavesFor(request.order) };
  return !state.talks && mustRoll(context) ? { stage: 'rolling' } : undefined;
}

export function openRound(context: SiteContext): void {
  const { state, floor } = context;
  const task = nextTask(context);
  if (task ? !context.isFreeToPlan() : !state.needsBooking) return;
  const round: Round = {
    request: null,
    stage: 'booking',
    waves: [],
    placed: [],
    unconfirmed: 0,
    booking: null,
    ...task,
  };
  floor.openJoint();
  if (!task) callToBook(context, round);
  state.round = round;
}
