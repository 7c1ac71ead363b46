import type { NegotiationState } from './negotiation-state.ts';

interface Claimant {
  readonly id: string;
  readonly openedAtMs: number;
  readonly joint?: string | null;
}

export interface Hold extends Claimant {
  readonly resources: readonly string[];
  /** The other side is silent, so nobody can say when it will end. */
  readonly unconfirmed: boolean;
}

export function holdsOf(state: NegotiationState): Hold[] {
  const asManager = state.calls.flatMap(({ id, openedAtMs, award }) =>
    award ? [{ id, openedAtMs, resources: award.resources, unconfirmed: award.unconfirmed }] : [],
  );
  const asContractor = state.tenders.flatMap(({ id, openedAtMs, phase, backing }) =>
    phase === 'held' && backing ? [{ id, openedAtMs, resources: backing.resources, unconfirmed: false }] : [],
  );
  // A further bid in the same joint deal builds on the pledge, and takes over its resources meanwhile.
  const pledged = state.pledges.map(({ joint, openedAtMs, resources, overdueAtMs }) => {
    const bid = state.tenders.find((tender) => tender.joint === joint && tender.phase === 'held');
    const rest = resources.filter((resource) => !bid?.backing?.resources.includes(resource));
    return { id: joint, openedAtMs, resources: rest, unconfirmed: overdueAtMs === null };
  });
  return [...asManager, ...asContractor, ...pledged];
}

function holdersOf(state: NegotiationState, resources: readonly string[]): Hold[] {
  if (resources.length === 0) return [];
  const wanted = new Set(resources);
  return holdsOf(state).filter((hold) => hold.resources.some((resource) => wanted.has(resource)));
}

const isOlder = (one: Claimant, other: Claimant): boolean =>
  one.openedAtMs === other.openedAtMs ? one.id < other.id : one.openedAtMs < other.openedAtMs;

/** Only an older negotiation ever waits for a younger one, so waiting cannot run in a circle. */
export function claim(
  state: NegotiationState,
  claimant: Claimant,
  resources: readonly string[],
): 'free' | 'wait' | 'yield' {
  const holders = holdersOf(state, resources).filter(({ id }) => id !== claimant.joint);
  if (holders.length === 0) return 'free';
  return holders.every((holder) => !holder.unconfirmed && isOlder(claimant, holder)) ? 'wait' : 'yield';
}

export const mustStillWait = (
  state: NegotiationState,
  { joint, waitsFor }: { readonly joint: string | null; readonly waitsFor: readonly string[] },
): boolean => holdersOf(state, waitsFor).some((holder) => !holder.unconfirmed && holder.id !== joint);
