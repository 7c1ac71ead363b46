import { type Bid, detach, type Quote } from '@parley/protocol';
import { type ChainPart, postFor, type Slot, type Task } from '../loan-contract.ts';
import { resourcesOf } from '../reserved.ts';
import type { LoanDomain } from '../state.ts';
import { takePart } from '../take-news.ts';
import { holdsBack } from '../undo/way-back.ts';
import type { WardContext } from '../ward-context.ts';
import { type Clearing, clearingOf } from './clearing.ts';
import { editsOf, viewIn } from './participation.ts';
import type { Member } from './state.ts';

/** Each ward is told of its own loans only. */
function partOf({ made, ended }: Clearing, chain: string, ward: string): ChainPart {
  const peerIn = ({ lender, borrower }: { lender: string; borrower: string }) =>
    (lender === ward && borrower) || (borrower === ward && lender);
  return {
    made: made.flatMap((loan, place): ChainPart['made'] => {
      const peer = peerIn(loan);
      const role = loan.lender === ward ? 'provider' : 'receiver';
      return peer ? [{ id: `${chain}/${place}`, peer, role, item: loan.slot }] : [];
    }),
    ended: ended.flatMap((loan) => {
      const peer = peerIn(loan);
      return peer ? [{ id: loan.id, peer }] : [];
    }),
  };
}

const isEmpty = ({ made, ended }: ChainPart): boolean => made.length + ended.length === 0;

export function proposeChain({ ward, negotiator }: WardContext, members: readonly Member[]): void {
  const clearing = clearingOf(members);
  if (clearing.made.length + clearing.ended.length === 0) return;
  negotiator.openChain((chain) => {
    const tasks = new Map<string, Task>();
    for (const { id } of members) {
      const part = partOf(clearing, chain, id);
      if (id !== ward.id && !isEmpty(part)) tasks.set(id, { purpose: 'chain', wanted: [], spare: [], part });
    }
    return tasks;
  });
}

/** The ward's price for these loans, with the roster that it found in the market. Null if that no longer fits. */
export function quotePart(context: WardContext, part: ChainPart): Quote<LoanDomain> | null {
  const { planVersion, state } = context;
  const { stall: participation } = state.market;
  const view = viewIn(context, participation);
  const edits = participation && !isEmpty(part) ? editsOf(context, participation) : [];
  const ended = view.loans.filter((loan) =>
    part.ended.some(({ id, peer }) => id === loan.id && peer === loan.peer),
  );
  const made = part.made.map((loan) => ({ ...loan, detail: null }));
  const traded = [...made, ...ended]
    .flatMap(({ item }) => postFor(view.problem, item) ?? [])
    .filter((post) => view.isTradable(post));
  const after = view
    .withLoans([...view.loans.filter((loan) => !ended.includes(loan)), ...made])
    .withEdits(edits);
  const isFrozen = ended.some(({ item }) => view.isFrozen(item.day));
  if (!after?.staffsAllLoans || isFrozen || traded.length < part.made.length + part.ended.length) return null;
  if (view.balance || holdsBack(context)) return null;
  const slots = (side: string): Slot[] => made.flatMap(({ role, item }) => (role === side ? item : []));
  const bid = {
    gives: slots('provider'),
    takes: slots('receiver'),
    ends: ended.map(({ id }) => id),
    price: after.cost - view.cost,
    worth: 0,
    upset: view.changeCost * (edits.length + traded.length / 2),
  };
  const resources = resourcesOf(edits, traded, undefined, 0);
  return { bid, change: { edits, planVersion }, resources, links: { made, ended: part.ended } };
}

function appraiseOwnPart(context: WardContext, bids: readonly Bid<Slot>[]) {
  const { ward, state, turn } = context;
  const { id = '', chain } = state.dealings.joint ?? {};
  const members = detach(state.market.session?.members) ?? [];
  const own = quotePart(context, partOf(clearingOf(members), id, ward.id));
  if (!own) return null;
  const { gives, takes, ends, price, upset: changeCost } = own.bid;
  const summary = {
    negotiation: id,
    minute: turn.minute,
    peer: chain?.called.join(', ') ?? '',
    purpose: 'chain',
    borrowed: takes.length,
    lent: gives.length,
    ended: ends.length,
    saving: bids.reduce((rest, bid) => rest - bid.price, -price),
  } as const;
  const { change, resources, links } = own;
  return { saving: -price, changeCost, change: { ...change, summary }, resources, links };
}

/** True once the chain is decided, or if there is none. */
export function advanceChain(context: WardContext): boolean {
  for (const change of context.negotiator.advanceChain((bids) => appraiseOwnPart(context, bids))?.changes ??
    [])
    takePart(context, detach(change));
  return context.state.dealings.joint === null;
}
