import type { Appraisal } from './awarding.ts';
import { closeCall } from './closing.ts';
import { claim } from './holds.ts';
import { openJoint, settlePledge } from './joint.ts';
import { openCall } from './manager.ts';
import type { Bid } from './messages.ts';
import { type Final, type NegotiationContext, send } from './negotiation-context.ts';
import { CHAIN } from './negotiation-state.ts';
import { post } from './notices.ts';
import { RESEND_MS } from './timing.ts';

/*
 * A chain is a joint deal among departments, whose parties also commit to each other. No part need pay by
 * itself, so the manager waits for every bid and judges their sum.
 */

/** `tasksFor` gets the chain's id, from which the ids of its commitments must be made: `${id}/0` and so on. */
export function openChain(
  context: NegotiationContext,
  tasksFor: (id: string) => ReadonlyMap<string, unknown>,
): void {
  const joint = openJoint(context);
  const tasks = tasksFor(joint.id);
  joint.chain = { called: [...tasks.keys()], isBroken: false };
  for (const [peer, task] of tasks) openCall(context, CHAIN, new Map([[peer, task]]), true);
}

const callsOfChain = ({ state }: NegotiationContext) =>
  state.calls.filter(({ joint }) => joint !== null && joint === state.joint?.id);

/** Once every party has bid, and until the manager has priced its own part. */
export function bidsOnChain(context: NegotiationContext): Bid[] | null {
  const bids = callsOfChain(context).flatMap(
    ({ appraising, bidders }) => (appraising && bidders[0]?.bid) || [],
  );
  return bids.length === context.state.joint?.chain?.called.length ? bids : null;
}

/** Accepts every bid if the whole pays and the manager's own part is free to be held. */
export function appraiseChain(context: NegotiationContext, own: Appraisal | null): void {
  const { state, policy, turn } = context;
  const { joint } = state;
  const bids = bidsOnChain(context);
  if (!joint?.chain || !bids) return;
  const saving = bids.reduce((rest, { price }) => rest - price, own?.saving ?? 0);
  const changeCost = bids.reduce((sum, bid) => sum + bid.upset, own?.changeCost ?? 0);
  const claimant = { id: joint.id, openedAtMs: turn.nowMs };
  if (
    !own ||
    saving < policy.margin ||
    saving <= changeCost ||
    claim(state, claimant, own.resources) !== 'free'
  ) {
    joint.chain.isBroken = true;
    return;
  }
  const { change, resources, links } = own;
  const pledge = { joint: joint.id, manager: policy.self, openedAtMs: turn.nowMs, resources };
  state.pledges.push({ ...pledge, changes: [change], links });
  const timers = { acceptedAtMs: turn.nowMs, resendAtMs: turn.nowMs + RESEND_MS, resends: 0 };
  for (const call of callsOfChain(context)) {
    const peer = call.appraising ?? '';
    call.appraising = null;
    call.award = { peer, saving, change, resources: [], ...timers, unconfirmed: false };
    send(context, peer, { type: 'DefinitiveAccept', negotiation: call.id, turn: 0 });
  }
}

/** Decides the chain as soon as all have confirmed, or one will not. A party that falls silent voids it. */
export function concludeChain(context: NegotiationContext): Final | null {
  const { state, policy, turn } = context;
  if (!state.joint?.chain) return null;
  const { id, parties, chain } = state.joint;
  const calls = callsOfChain(context);
  const moving = calls.filter(({ award }) => !award?.unconfirmed);
  const isVoid = chain.isBroken || moving.length + parties.length < chain.called.length;
  if (!isVoid && calls.length > 0) return null;
  const outcome = isVoid ? 'void' : 'final';
  for (const call of calls) closeCall(context, call);
  for (const peer of chain.called)
    post(context, peer, (notice) => ({ type: 'Decision', notice, joint: id, outcome }));
  state.joint = null;
  if (!isVoid) state.awarded += chain.called.length;
  turn.note(isVoid ? 'chain void' : 'chain confirmed', { negotiation: id, parties: chain.called.length + 1 });
  return settlePledge(context, policy.self, id, outcome);
}
