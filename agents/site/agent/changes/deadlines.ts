import { findImpossibilities, keyOf, type Order } from '../../model/index.ts';
import { begunOf, type HeldOrder, type OrderBook, refreshed } from '../order-book.ts';
import type { ChangeContext } from './change-context.ts';
import { withPresentMachines } from './machine-hours.ts';

export const hasDeadline = ({ deadline, operations }: Order): boolean =>
  deadline !== undefined || operations.some((each) => each.deadline !== undefined);

/** The machines, each closed until it has finished the work that it is running and cannot put aside. */
function machinesLeft({ site, minute }: ChangeContext, book: OrderBook) {
  const running = book.plan.operations.filter(
    ({ order, operation, start, end }) =>
      start < minute &&
      minute < end &&
      book.orders
        .find((held) => held.order.id === order)
        ?.order.operations.some(({ id, interruptible }) => id === operation && !interruptible),
  );
  return withPresentMachines(site, book, minute).machines.map((machine) => {
    const busy = running.filter((slot) => slot.machine === machine.id);
    return {
      ...machine,
      downtime: [...machine.downtime, ...busy.map(({ end }) => ({ start: minute, end }))],
    };
  });
}

/** No plan at this site meets the order's deadline. This needs no search, so it can be asked of each row of an export. */
export function isHopeless(context: ChangeContext, book: OrderBook, held: HeldOrder): boolean {
  const { site, minute } = context;
  if (held.closed || !hasDeadline(held.consignment.order)) return false;
  const begun = begunOf(book, held, minute);
  const { order } = refreshed(site, held, begun);
  const operations = order.operations.map(({ pin, ...operation }) => {
    const slot = begun.find((each) => keyOf(each) === keyOf({ order: order.id, operation: operation.id }));
    if (slot)
      return {
        ...operation,
        after: [],
        release: slot.end,
        durations: [{ machine: slot.machine, minutes: 0 }],
      };
    const release = Math.max(minute, order.release, operation.release ?? 0);
    return { ...operation, release, ...(pin && { pin: { machine: pin.machine } }) };
  });
  const orders = [{ ...order, release: 0, operations }];
  return findImpossibilities({ ...site.problem, machines: machinesLeft(context, book), orders }).some(
    ({ field }) => field === 'deadline',
  );
}
