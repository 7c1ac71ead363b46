import type { ConsequenceOf } from '@parley/department';
import { detach } from '@parley/protocol';
import { afterExchange, type Consignment, localId } from '../order-book.ts';
import { pushedBack } from '../planning.ts';
import type { SiteContext, SiteTypes } from '../site-context.ts';
import { restartNegotiation } from '../supply/negotiating.ts';
import { isSameOrder, noteSent, takeOwnership } from './exchange.ts';

type Reconciliation = ConsequenceOf<SiteTypes, 'reconciled'>;

/** An order may have come from one peer and gone to another, and their answers come in any order. */
function tally(context: SiteContext, { peer, added, removed }: Reconciliation): void {
  const { state } = context;
  const moves = [
    ...added.map((each) => ({ ...each, sign: 1 })),
    ...removed.map((each) => ({ ...each, sign: -1 })),
  ];
  for (const { item: consignment, role, sign } of moves) {
    const count = role === 'provider' ? sign : -sign;
    const earlier = state.discrepancies.find((each) => isSameOrder(each.consignment, consignment));
    if (earlier) earlier.count += count;
    else state.discrepancies.push({ consignment, count });
    if (count < 0) noteSent(context, consignment, peer);
  }
}

export function takeReconciliation(context: SiteContext, reconciliation: Reconciliation): void {
  const { site, state, turn, book } = context;
  if (site.supplyChain?.sites.includes(reconciliation.peer)) restartNegotiation(context);
  tally(context, reconciliation);
  const holds = (consignment: Consignment) =>
    book.orders.some(({ order }) => order.id === localId(site.id, consignment));
  const gained = state.discrepancies.filter(({ consignment, count }) => count > 0 && !holds(consignment));
  const lost = state.discrepancies.filter(({ consignment, count }) => count < 0 && holds(consignment));
  const gone = state.discrepancies.filter(({ count }) => count < 0).map(({ consignment }) => consignment);
  const gains = gained.map(({ consignment }) => detach(consignment));
  const loses = lost.map(({ consignment }) => detach(consignment));
  for (const each of gained) each.count -= 1;
  for (const each of lost) each.count += 1;
  if (!context.negotiator.isReconciling()) state.discrepancies = [];
  for (const { order } of gains)
    context.remark(
      `${order.id} is to be made here, by ${reconciliation.peer}'s ledger; check whether work on it has begun`,
    );
  for (const { order } of loses)
    context.remark(`${order.id} is made elsewhere, by ${reconciliation.peer}'s ledger`);
  takeOwnership(context, { gains, loses: gone });
  if (gains.length + loses.length === 0) return;
  context.adopt(pushedBack(site, afterExchange(site, book, { gains, loses }, turn.minute), turn.minute));
  state.needsReplan = true;
}
