import { type Answer, Times } from '@parley/kind';
import type { Explainer } from '@parley/kind/file-commands';
import { counted, printable, table } from '@parley/kind/text';
import { Option } from 'commander';
import type { ShopFile } from '../../files/yaml/parse-shop.ts';
import type { ShopPlan } from '../../model/index.ts';
import { cannotEndBy, findClash, restOf, traceOrder } from '../../solver/index.ts';
import { evaluateShop, type PlannedShop, situationOf } from '../score-shop.ts';
import { causesIn, listCauses } from './critical-path.ts';
import { explainOrder } from './explain-order.ts';
import { findOrder } from './find-order.ts';

const MOST_ORDERS_TRACED = 60;

/** The late orders, the dearest first. If none is late, the one that ends last. */
function overview(shop: PlannedShop): Answer {
  const { problem, plan, dates } = shop;
  const situation = situationOf(shop);
  const rest = restOf(situation);
  const times = new Times(dates);
  const byId = new Map(problem.orders.map((order) => [order.id, order]));
  const outcomes = [...evaluateShop(shop).orders];
  const late = outcomes
    .filter(({ tardyMinutes }) => tardyMinutes > 0)
    .sort((one, other) => other.cost - one.cost || other.tardyMinutes - one.tardyMinutes);
  const last = outcomes.sort((one, other) => (other.end ?? 0) - (one.end ?? 0)).slice(0, 1);
  const orders = (late.length > 0 ? late : last).map((outcome, place) => {
    const order = byId.get(outcome.order);
    if (!order || place >= MOST_ORDERS_TRACED) return { ...outcome, causes: [] };
    const lateInEveryPlan = order.due !== undefined && cannotEndBy(rest, order.id, order.due);
    return {
      ...outcome,
      lateInEveryPlan,
      causes: causesIn(traceOrder(problem, situation.plan, order, plan)),
    };
  });
  const rows = orders.map((each) => [
    each.order,
    each.end === null ? '' : times.at(each.end),
    each.tardyMinutes,
    each.cost,
    'lateInEveryPlan' in each && each.lateInEveryPlan ? 'late in every plan' : '',
    listCauses(each.causes.filter(({ cause }) => cause !== 'its own work').slice(0, 2), times) || 'nothing',
  ]);
  const title =
    late.length > 0 ? `${counted(late.length, 'order')} late` : 'No order is late. The last to end:';
  return {
    facts: { orders },
    sections: [
      table(title, ['Order', 'End', 'Minutes late', 'Cost', '', 'Held up most by'], rows),
      orders[0]
        ? printable(`To see what an earlier end would cost, add for example: --order ${orders[0].order}`)
        : '',
    ],
  };
}

function askShop(shop: Omit<PlannedShop, 'plan'>, question: { readonly order?: string }) {
  const order = question.order === undefined ? undefined : findOrder(shop, question.order);
  if (order && 'facts' in order) return () => order;
  return (planned: PlannedShop, deadlineMs: number): Answer => {
    if (!order) return overview(planned);
    const { facts, sections } = explainOrder(planned, order, deadlineMs);
    return { facts: { orders: [facts] }, sections };
  };
}

export const shopExplainer: Explainer<ShopFile, ShopPlan> = {
  topic: 'an order late',
  options: [new Option('--order <id>', 'why this order ends when it does')],
  ask: askShop,
  // A delay can be traced only in a plan that could be carried out.
  tolerates: ({ rule }) => rule === 'deadline',
  findClashes: (shop, deadlineMs) => findClash(restOf(situationOf(shop)), deadlineMs),
  given: 'Releases, durations, setups and opening hours are taken as they are.',
};
