import { type Answer, named, Times } from '@parley/kind';
import { amount, printable } from '@parley/kind/text';
import { guestId } from '../../files/shop-plans.ts';
import type { Order } from '../../model/index.ts';
import type { PlannedShop } from '../score-shop.ts';

const told = (facts: object, sentence: string): Answer => ({
  facts: { orders: [facts] },
  sections: [printable(sentence)],
});

/** The order that a question names. Of one that a running site no longer holds, what has become of it. */
export function findOrder(
  { problem, floor, dates }: Omit<PlannedShop, 'plan'>,
  name: string,
): Order | Answer {
  const open = (id: string) => problem.orders.find((order) => order.id === id);
  const own = open(name);
  if (own || !floor) return named('order', 'order', name, problem.orders);
  const { orders, transfers } = floor.report;
  const outcome =
    orders.findLast((each) => guestId(each) === name) ?? orders.findLast((each) => each.order === name);
  if (outcome) {
    const [{ end, tardyMinutes, cost }, times] = [outcome, new Times(dates)];
    const late = tardyMinutes > 0 ? `, ${times.span(tardyMinutes)} late` : '';
    const story = end === null ? 'was not made' : `was finished at ${times.moment(end)}${late}`;
    return (
      open(guestId(outcome)) ??
      told({ ...outcome, archived: true }, `Order ${name} ${story}. That cost ${amount(cost)}.`)
    );
  }
  const peer = transfers.findLast(({ gave }) => gave.includes(name))?.peer;
  if (peer === undefined) return named('order', 'order', name, problem.orders);
  return told(
    { order: name, givenTo: peer },
    `Order ${name} was handed to ${peer}. Ask there, with --id ${peer}.`,
  );
}
