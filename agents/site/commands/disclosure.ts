import type { KindDisclosurePolicy } from '@parley/kind';
import { counted, someOf } from '@parley/kind/text';
import type { FloorTerms } from '../agent/floor/floor-contract.ts';
import type { Consignment } from '../agent/order-book.ts';
import type { SiteReport } from '../agent/report.ts';
import type { TradeTask } from '../agent/trade/trade-contract.ts';

/** What a site and its machines say to each other is the site's plan. */
function aboutFloor(task: FloorTerms['task'], sharesPlan: boolean): string {
  if (task.type === 'book') return `Book a queue of ${counted(task.queue.length, 'operation')}`;
  return `Find a place for ${sharesPlan ? someOf(task.works.map(({ order, operation }) => `${order} (${operation})`)) : counted(task.works.length, 'operation')}`;
}

function aboutOrder({ consignment: { order }, swap, link }: TradeTask): string {
  if (link) return `A part in a relay: ${link.role === 'provider' ? 'make' : 'hand over'} ${order.id}`;
  const due = order.due === undefined ? '' : `, due at minute ${order.due}`;
  return `Make ${order.id} (${counted(order.operations.length, 'operation')}${due})${swap ? ', in exchange for another order' : ''}`;
}

const ordersIn = (items: readonly unknown[]): string[] =>
  items.flatMap((item) => ('home' in (item as object) ? (item as Consignment).order.id : []));

export const siteDisclosure: KindDisclosurePolicy<SiteReport> = {
  about(message, sharesPlan) {
    if (message.type === 'Announce') {
      const task = message.task as TradeTask | FloorTerms['task'];
      return 'consignment' in task ? aboutOrder(task) : aboutFloor(task, sharesPlan);
    }
    if (!('bid' in message)) return undefined;
    const [makes, returns] = [ordersIn(message.bid.gives), ordersIn(message.bid.takes)];
    if (makes.length === 0) return undefined;
    return `makes ${someOf(makes)}${returns.length > 0 ? `, and hands over ${someOf(returns)}` : ''}`;
  },
  problemsOf({ orders, refused, concessions }) {
    const counts = {
      late: orders.filter(({ tardyMinutes }) => tardyMinutes > 0),
      rejected: orders.filter(({ rejected }) => rejected),
      refused,
      'past a hard date': concessions,
    };
    return Object.entries(counts).flatMap(([what, { length }]) =>
      length > 0 ? `${counted(length, 'order')} ${what}` : [],
    );
  },
};
