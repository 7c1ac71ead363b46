import type { NegotiationState } from '../model/negotiation-state.ts';
import { Badge, type Tone } from '../parts/badge.tsx';

export const STATES: Record<NegotiationState, { readonly name: string; readonly tone: Tone }> = {
  open: { name: 'Open', tone: 'busy' },
  deal: { name: 'Deal', tone: 'good' },
  'no-deal': { name: 'No deal', tone: 'plain' },
  unconfirmed: { name: 'Unconfirmed', tone: 'bad' },
  pledged: { name: 'Pledged', tone: 'busy' },
  void: { name: 'Called off', tone: 'plain' },
};

export function StateBadge({ state }: { readonly state: NegotiationState }) {
  return <Badge tone={STATES[state].tone}>{STATES[state].name}</Badge>;
}
