import { plain } from '@parley/protocol';
import { freeze } from 'immer';
import type { Office } from '../office.ts';
import type { Bulletin } from './bulletins.ts';
import { chairMarket, takeFromMember } from './chair.ts';
import { attendMarket, takeFromChair } from './stall.ts';
import { askForMarket, chairOf } from './wishes.ts';

export function takeBulletin(office: Office, from: string, bulletin: Bulletin): void {
  const chair = chairOf(office.ward);
  freeze(bulletin, true);
  if (bulletin.type === 'opening' || bulletin.type === 'turn' || bulletin.type === 'closing') {
    if (from === chair) takeFromChair(office, bulletin);
  } else if (office.ward.id === chair) {
    takeFromMember(office, from, bulletin);
  }
}

/** Does all that can be done now, as chair and, if the ward's roster is in order, as a member. */
export function runMarket(office: Office, isRosterReady: boolean): void {
  const { ward, state, turn } = office;
  const { market } = state;
  if ((market.stall?.untilMs ?? Infinity) <= turn.nowMs) market.stall = null;
  if ((market.wish?.untilMs ?? Infinity) <= turn.nowMs) market.wish = null;
  do {
    const note = market.notes.shift();
    if (note) takeBulletin(office, ward.id, plain(note));
    chairMarket(office);
    if (isRosterReady) askForMarket(office);
    if (isRosterReady && !state.job) attendMarket(office);
  } while (market.notes.length > 0);
}
