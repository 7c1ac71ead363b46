import { type Answer, costWords, furtherCost, rounded, Times } from '@parley/kind';
import { amount, printable, signed, table } from '@parley/kind/text';
import type { Evaluation, Order, OrderOutcome, ShopPlan } from '../../model/index.ts';
import { cannotEndBy, planAlone, planFirst, planToEndBy, restOf, traceOrder } from '../../solver/index.ts';
import { evaluateShop, type PlannedShop, situationOf } from '../score-shop.ts';
import { causesIn, describeCriticalPath, listCauses } from './critical-path.ts';

/** Another legal plan, as the evaluator scores it, with each order that ends or costs otherwise. */
function whatIf(shop: PlannedShop, before: Evaluation, id: string, plan: ShopPlan | null) {
  if (!plan) return null;
  const { cost, orders } = evaluateShop({ ...shop, plan });
  const further = furtherCost({ ...shop, plan });
  const changed = orders.flatMap((now, place) => {
    const was = before.orders[place] ?? now;
    return now.end === was.end && now.cost === was.cost
      ? []
      : { ...now, oldEnd: was.end, costChange: rounded(now.cost - was.cost) };
  });
  return {
    end: orders.find(({ order }) => order === id)?.end ?? 0,
    cost: further === 0 ? cost : rounded(cost + further),
    costChange: rounded(cost + further - before.cost - furtherCost(shop)),
    orders: changed.sort((one, other) => other.costChange - one.costChange),
    plan: shop.live?.asJson(plan) ?? plan,
  };
}

function describeWhatIf(title: string, found: ReturnType<typeof whatIf> | undefined, times: Times): string {
  if (found === undefined) return '';
  if (!found) return `${title}: no legal plan was found. That is no proof that there is none.`;
  const endOf = (end: number | null) => (end === null ? 'rejected' : times.at(end));
  const rows = found.orders.map((each) => [
    each.order,
    endOf(each.oldEnd),
    endOf(each.end),
    each.tardyMinutes,
    signed(each.costChange),
  ]);
  const heading = `${title}, it ends at ${times.moment(found.end)}. The best such plan found ${costWords(found.costChange)}.`;
  return table(heading, ['Order', 'Ends now', 'Would end', 'Minutes late', 'Cost'], rows) || heading;
}

function standingOf({ id, due }: Order, { end, tardyMinutes, cost }: OrderOutcome, times: Times): string {
  if (end === null) return `Order ${id} is not made. That costs ${amount(cost)}.`;
  const ends = `It ends at ${times.moment(end)}${due === undefined ? '' : ` and is due at ${times.moment(due)}`}.`;
  const state =
    tardyMinutes > 0
      ? `is ${times.span(tardyMinutes)} late`
      : due === undefined
        ? 'has no due date'
        : 'is on time';
  return `Order ${id} ${state}. ${ends}`;
}

/** Why an order of a legal plan ends when it does, and what an earlier end would cost. */
export function explainOrder(shop: PlannedShop, order: Order, deadlineMs: number): Answer {
  const { problem, plan, dates } = shop;
  const times = new Times(dates);
  const before = evaluateShop(shop);
  const situation = situationOf(shop);
  const rest = restOf(situation);
  const outcome = before.orders[problem.orders.indexOf(order)] ?? {
    order: order.id,
    end: null,
    tardyMinutes: 0,
    cost: 0,
  };
  const path = traceOrder(problem, situation.plan, order, plan);
  const causes = causesIn(path);
  const alone = planAlone(situation, order);
  const earliest =
    alone.feasible && alone.cost <= (outcome.end ?? Infinity)
      ? { end: alone.cost, proven: cannotEndBy(rest, order.id, alone.cost - 1) }
      : null;
  const { due = Infinity } = order;
  const end = outcome.end ?? Infinity;
  const lateInEveryPlan = due < end && cannotEndBy(rest, order.id, due);
  const scored = (other: ShopPlan | null) => whatIf(shop, before, order.id, other);
  const halfwayMs = (Date.now() + deadlineMs) / 2;
  const canGain = earliest !== null && earliest.end < end;
  const first = canGain ? scored(planFirst(situation, order, alone.plan, halfwayMs)) : undefined;
  const canBeOnTime = canGain && earliest.end < due && due < end;
  const justInTime = canBeOnTime ? scored(planToEndBy(situation, order, due, deadlineMs)) : undefined;
  // Put first it is on time too, and that search may have had more luck.
  const onTime = canBeOnTime && first && first.cost < (justInTime?.cost ?? Infinity) ? first : justInTime;
  const lines = [
    standingOf(order, outcome, times),
    lateInEveryPlan ? 'No plan can have it on time. This is proven.' : '',
    causes.length > 0 ? `Its time goes to: ${listCauses(causes, times)}.` : '',
    earliest
      ? `Alone in the shop it could end at ${times.moment(earliest.end)}. ${earliest.proven ? 'No plan ends it sooner.' : 'Nothing sooner was found.'}`
      : '',
  ];
  return {
    facts: {
      ...outcome,
      due: order.due ?? null,
      lateInEveryPlan,
      causes,
      chain: path,
      alone: earliest,
      first,
      onTime,
    },
    sections: [
      lines.filter(Boolean).map(printable).join('\n'),
      describeCriticalPath(path, times),
      describeWhatIf('Put first', first, times),
      describeWhatIf('Made on time', onTime, times),
    ],
  };
}
