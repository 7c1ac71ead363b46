import { freeze } from 'immer';
import type { WardContext } from '../ward-context.ts';
import type { Bulletin } from './bulletins.ts';

export function tell({ ward, state, negotiator }: WardContext, to: string, bulletin: Bulletin): void {
  // Frozen, its long lists are not walked again whenever the state is read or stored.
  freeze(bulletin, true);
  if (to === ward.id) state.market.notes.push(bulletin);
  else negotiator.publish(to, bulletin);
}
