import { addTo, type Consequence, plain } from '@parley/protocol';
import { restartTalks } from '../chain/negotiating.ts';
import type { Office } from '../office.ts';
import { type Consignment, localId } from '../order-book.ts';
import { pushedBack } from '../planning.ts';
import type { TradeDomain } from '../state.ts';
import { afterExchange, isSameOrder, takeOwnership } from './exchange.ts';

type Reconciliation = Extract<Consequence<TradeDomain>, { type: 'reconciled' }>;

/** How much more often an order came to the site than left it, in deals that its book does not show yet. */
export interface Discrepancy {
  readonly consignment: Consignment;
  count: number;
}

/** An order may have come from one peer and gone to another, and their answers come in any order. */
function tally({ state }: Office, { peer, added, removed }: Reconciliation): void {
  const moves = [
    ...added.map((each) => ({ ...each, sign: 1 })),
    ...removed.map((each) => ({ ...each, sign: -1 })),
  ];
  for (const { item: consignment, role, sign } of moves) {
    const count = role === 'provider' ? sign : -sign;
    const earlier = state.discrepancies.find((each) => isSameOrder(each.consignment, consignment));
    if (earlier) earlier.count += count;
    else state.discrepancies.push({ consignment, count });
    if (count < 0) addTo(state.records.sent, { home: consignment.home, order: consignment.order.id, peer });
  }
}

export function takeReconciliation(office: Office, reconciliation: Reconciliation): void {
  const { site, state, turn, book } = office;
  if (site.chain?.sites.includes(reconciliation.peer)) restartTalks(office);
  tally(office, reconciliation);
  const holds = (consignment: Consignment) =>
    book.orders.some(({ order }) => order.id === localId(site.id, consignment));
  const gained = state.discrepancies.filter(({ consignment, count }) => count > 0 && !holds(consignment));
  const lost = state.discrepancies.filter(({ consignment, count }) => count < 0 && holds(consignment));
  const gone = state.discrepancies.filter(({ count }) => count < 0).map(({ consignment }) => consignment);
  const [gains = [], loses = []] = [gained, lost].map((each) =>
    each.map(({ consignment }) => plain(consignment)),
  );
  for (const each of gained) each.count -= 1;
  for (const each of lost) each.count += 1;
  if (!office.trade.isReconciling()) state.discrepancies = [];
  for (const { order } of gains)
    office.remark(
      `${order.id} is to be made here, by ${reconciliation.peer}'s ledger; check whether work on it has begun`,
    );
  for (const { order } of loses)
    office.remark(`${order.id} is made elsewhere, by ${reconciliation.peer}'s ledger`);
  takeOwnership(office, { gains, loses: gone });
  if (gains.length + loses.length === 0) return;
  office.adopt(pushedBack(site, afterExchange(site, book, { gains, loses }, turn.minute), turn.minute));
  state.needsReplan = true;
}
