import { contractorWho, type Negotiation } from './negotiation.ts';
import type { Run } from './run.ts';

export type NegotiationState = 'open' | 'deal' | 'no-deal' | 'unconfirmed' | 'pledged' | 'void';

export function stateOf(run: Run, negotiation: Negotiation): NegotiationState {
  const { id, manager, joint } = negotiation;
  if (contractorWho(negotiation, 'confirmed')) {
    const outcome = joint === undefined ? 'final' : run.jointOutcomes.get(joint);
    return outcome === 'final' ? 'deal' : (outcome ?? 'pledged');
  }
  if (run.agents.get(manager)?.unconfirmed.some((each) => each.negotiation === id)) return 'unconfirmed';
  const isOpen = (['asked', 'bidding', 'accepted'] as const).some((each) => contractorWho(negotiation, each));
  return isOpen ? 'open' : 'no-deal';
}
