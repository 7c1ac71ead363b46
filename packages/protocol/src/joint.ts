import type { Backing, Domain, Tender } from './dealings.ts';
import type { Consequence, Desk } from './desk.ts';
import type { Body } from './messages.ts';
import { post } from './notices.ts';

/** A deal of many parts, all or nothing. Each confirmation is provisional until the manager's one decision. */
export function openJoint<D extends Domain>({ state, policy }: Desk<D>): void {
  if (state.joint) throw new Error(`${state.joint.id} is still open`);
  state.joints += 1;
  state.joint = { id: `${policy.self}#joint-${state.joints}`, parties: [] };
}

/** Stored once, and sent until every party has acknowledged it. */
export function decideJoint<D extends Domain>(desk: Desk<D>, outcome: Body<'Decision'>['outcome']): void {
  const { state } = desk;
  if (!state.joint) return;
  const { id: joint, parties } = state.joint;
  // An accept that is still under way could be confirmed after the decision, and would then never be freed.
  if (state.calls.some((call) => call.joint === joint)) throw new Error(`${joint} still has a call open`);
  for (const peer of new Set(parties))
    post(desk, peer, (notice) => ({ type: 'Decision', notice, joint, outcome }));
  if (outcome === 'final') state.awarded += parties.length;
  state.joint = null;
}

/** A pledge never expires: only the manager knows whether the other parties have confirmed. */
export function pledge<D extends Domain>(
  { state }: Desk<D>,
  tender: Tender<D>,
  joint: string,
  backing: Backing<D>,
): void {
  const { manager, openedAtMs } = tender;
  const earlier = state.pledges.find((each) => each.joint === joint && each.manager === manager);
  if (!earlier) {
    state.pledges.push({
      joint,
      manager,
      openedAtMs,
      resources: backing.resources,
      changes: [backing.change],
    });
    return;
  }
  earlier.resources = [...new Set([...earlier.resources, ...backing.resources])];
  earlier.changes.push(backing.change);
}

export function takeDecision<D extends Domain>(
  { state }: Desk<D>,
  from: string,
  { joint, outcome }: Body<'Decision'>,
): Consequence<D> | null {
  const place = state.pledges.findIndex((each) => each.joint === joint && each.manager === from);
  const [decided] = place < 0 ? [] : state.pledges.splice(place, 1);
  return decided && outcome === 'final' ? { type: 'final', changes: decided.changes } : null;
}
