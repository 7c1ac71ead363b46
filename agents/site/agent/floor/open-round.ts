import { plain } from '@parley/protocol';
import { mustRoll } from '../horizon.ts';
import type { Office } from '../office.ts';
import type { Round } from '../state.ts';
import { callToBook } from './booking.ts';
import { firstWaves, wavesFor } from './placing.ts';

type Task = Pick<Round, 'stage'> & Partial<Round>;

/** Trouble comes first, then new orders, then the horizon. Undefined if there is nothing to plan, or not yet. */
function nextTask(office: Office): Task | undefined {
  const { state } = office;
  if (!state.drafted) {
    // A site in a chain has no horizon until its windows are settled.
    const rolls = !state.talks && mustRoll(office);
    if (rolls === undefined) return undefined;
    return rolls ? { stage: 'rolling' } : { stage: 'placing', waves: firstWaves(office.book) };
  }
  if (state.talks?.hasJoined) return undefined;
  if (state.disruption) return { stage: 'repairing' };
  if (state.needsReplan) return { stage: 'planning' };
  const request = plain(state.requests[0]);
  if (request) return { stage: 'placing', request, waves: wavesFor(request.order) };
  return !state.talks && mustRoll(office) ? { stage: 'rolling' } : undefined;
}

export function openRound(office: Office): void {
  const { state, floor, trade } = office;
  const task = nextTask(office);
  if (task ? !trade.holds().every(({ unconfirmed }) => unconfirmed) : !state.needsBooking) return;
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
  if (!task) callToBook(office, round);
  state.round = round;
}
