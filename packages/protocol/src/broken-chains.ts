import { settlePledge } from './joint.ts';
import type { Body } from './messages.ts';
import type { Consequence, NegotiationContext } from './negotiation-context.ts';
import type { Links, Pledge } from './negotiation-state.ts';
import { post } from './notices.ts';

export const peersIn = ({ made, ended }: Links<unknown>): string[] => [
  ...new Set([...made, ...ended].map(({ peer }) => peer)),
];

export const partnersIn = ({ manager, links }: Pledge): string[] =>
  links ? [...new Set([manager, ...peersIn(links)])] : [];

/**
 * Settles a chain without its manager's word. The manager may have decided otherwise, so every partner is told to
 * adopt our ledger, and one that still awaits the decision does as we did.
 */
export function ruleOnChain(
  context: NegotiationContext,
  joint: string,
  outcome: Body<'Decision'>['outcome'],
): Consequence | null {
  const { state, policy, turn } = context;
  const pledge = state.pledges.find((each) => each.joint === joint && each.links);
  if (!pledge || pledge.manager === policy.self) return null;
  for (const peer of partnersIn(pledge))
    post(context, peer, (notice) => ({ type: 'Overruled', notice, negotiation: joint, outcome }));
  turn.note('chain settled without its manager', { negotiation: joint, outcome });
  return settlePledge(context, pledge.manager, joint, outcome);
}

/** A ledger that is being reconciled must not change under it, so no undecided chain with that peer may stand. */
export function breakChainsWith(context: NegotiationContext, id: string): void {
  const { state } = context;
  if (state.joint?.chain?.called.includes(id)) state.joint.chain.isBroken = true;
  for (const tender of state.tenders) {
    const links = tender.backing?.links;
    if (links && peersIn(links).includes(id)) tender.expiresAtMs = 0;
  }
  for (const { joint } of state.pledges.filter((pledge) => partnersIn(pledge).includes(id)))
    ruleOnChain(context, joint, 'void');
}
