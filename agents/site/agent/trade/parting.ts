import type { Parting, PartnerNews } from '@parley/department';
import { detach } from '@parley/protocol';
import { movableOrders } from '../order-book.ts';
import type { SiteContext } from '../site-context.ts';

/** Each side offers the other's orders back, by a deal, so that no order is ever without a maker. */
export function returnOrders(
  { site, state, book, turn }: SiteContext,
  { dropped, leavers }: Parting,
): string[] {
  const isGone = (home: string) =>
    [...dropped, ...leavers].includes(home) && !state.trade.peers[home]?.hasLeft;
  const guests = book.orders.filter(({ consignment: { home } }) => home !== site.id && isGone(home));
  const movable = guests.length > 0 ? movableOrders({ ...book, orders: guests }, turn.minute) : [];
  for (const { consignment } of movable) {
    const [home, order] = [consignment.home, consignment.order.id];
    if (!state.returns.some((each) => each.home === home && each.order === order))
      state.returns.push({ home, order, peer: home, isFirm: true });
  }
  const asked = new Set(
    detach(state.records.sent).flatMap(({ home, peer }) => (home === site.id ? peer : [])),
  );
  return [
    ...guests.map(({ order, consignment: { home, order: own } }) =>
      movable.some((each) => each.order.id === order.id)
        ? `${own.id} is offered back to ${home}`
        : `${own.id} of ${home} stays here, since work on it is firm`,
    ),
    ...[...asked].map((peer) => `${peer} offers back the orders of ${site.id} that it has not begun`),
  ];
}

/** A site that is struck cannot be asked how far it has come, so a person must see to the orders between the two. */
export function remarkOnStruck(context: SiteContext, { struck }: PartnerNews): void {
  const { site, state, book, turn } = context;
  for (const { home, order, peer } of detach(state.records.sent))
    if (home === site.id && struck.includes(peer))
      context.remark(
        `${order} was handed to ${peer}, which is gone; if it is not made there, place it again under a new id`,
      );
  for (const { consignment, order } of book.orders) {
    const isOpen = () =>
      book.plan.operations.some((each) => each.order === order.id && each.end > turn.minute);
    if (struck.includes(consignment.home) && isOpen())
      context.remark(`${consignment.order.id} is still planned here for ${consignment.home}, which is gone`);
  }
}
