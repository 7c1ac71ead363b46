import { detach } from '@parley/protocol';
import { freeze } from 'immer';
import { mayDeal } from '../own-planning.ts';
import type { WardContext } from '../ward-context.ts';
import type { Bulletin } from './bulletins.ts';
import { chairMarket, takeFromMember } from './chair.ts';
import { attendMarket, takeFromChair } from './participation.ts';
import { askForMarket, chairOf } from './wishes.ts';

export function takeBulletin(context: WardContext, bulletin: Bulletin, from: string): void {
  const chair = chairOf(context.ward);
  freeze(bulletin, true);
  if (bulletin.type === 'opening' || bulletin.type === 'turn' || bulletin.type === 'closing') {
    if (from === chair) takeFromChair(context, bulletin);
  } else if (context.ward.id === chair) {
    takeFromMember(context, from, bulletin);
  }
}

/** Does all that can be done now, as chair and, if the ward's roster is in order, as a member. */
export function runMarket(context: WardContext): void {
  const { ward, state, turn } = context;
  const { market } = state;
  if ((market.stall?.untilMs ?? Infinity) <= turn.nowMs) market.stall = null;
  if ((market.wish?.untilMs ?? Infinity) <= turn.nowMs) market.wish = null;
  const isRosterReady = mayDeal(context);
  do {
    const note = market.notes.shift();
    if (note) takeBulletin(context, detach(note), ward.id);
    chairMarket(context);
    if (isRosterReady) askForMarket(context);
    if (isRosterReady && !state.job) attendMarket(context);
  } while (market.notes.length > 0);
}
