import type { Operation, Order, ShopPlan, ShopProblem } from '../../model/index.ts';
import { lastOperationsOf } from '../../model/index.ts';
import { solve } from '../../solver/index.ts';
import { begunOf, type OrderBook } from '../order-book.ts';
import { problemOf } from '../planning.ts';
import type { Site } from '../site.ts';
import { needsPart, type SupplyChain } from '../supply/supply-contract.ts';

interface Member {
  readonly site: Site;
  readonly book: OrderBook;
}

/** Beyond any plan, so that a start before it can stand for time in stock. */
const FAR = 1e7;

const WORK_PER_OPERATION = 20;

const named = (...parts: string[]): string => JSON.stringify(parts);

/** An order's operations with its own terms moved onto them, so that several orders can become one. */
function selfContained(order: Order): Operation[] {
  const { due, release, deadline = Infinity } = order;
  const stock = order.operations.reduce((sum, { inventoryCost }) => sum + inventoryCost, 0);
  const last = lastOperationsOf(order);
  const earlinessCost = due === undefined ? 0 : order.earlinessCost / last.length;
  const tardinessCost = (stock + (due === undefined ? 0 : order.tardinessCost)) / last.length;
  return order.operations.map((each) => {
    const latest = Math.min(deadline, each.deadline ?? Infinity);
    const inStock =
      each.inventoryCost > 0 ? [{ at: FAR, earlinessCost: each.inventoryCost, tardinessCost: 0 }] : [];
    const isCharged = last.includes(each) && earlinessCost + tardinessCost > 0;
    return {
      ...each,
      release: Math.max(release, each.release ?? 0),
      ...(latest < Infinity && { deadline: latest }),
      inventoryCost: 0,
      startTargets: [...each.startTargets, ...inStock],
      endTargets: [
        ...each.endTargets,
        ...(isCharged ? [{ at: due ?? 0, earlinessCost, tardinessCost }] : []),
      ],
    };
  });
}

/** Each set of orders that supplies link becomes one order. It keeps the terms of its one end product, if it has one. */
function mergedOrders(members: readonly Member[], { supplies }: SupplyChain, minute: number): Order[] {
  const orders = new Map(
    members.flatMap(({ site, book }) =>
      book.orders.map(({ order }) => [named(site.id, order.id), { site: site.id, order }] as const),
    ),
  );
  const groups = new Map([...orders.keys()].map((key) => [key, [key]]));
  for (const { from, to } of supplies) {
    const joined = [
      ...new Set([from, to].flatMap(({ agent, order }) => groups.get(named(agent, order)) ?? [])),
    ];
    for (const key of joined) groups.set(key, joined);
  }
  const begun = new Set(
    members.flatMap(({ site, book }) =>
      book.orders.flatMap((held) =>
        (held.isLinked ? begunOf(book, held, minute) : []).map(({ order, operation }) =>
          named(site.id, order, operation),
        ),
      ),
    ),
  );
  const partsFor = (site: string, order: Order, operation: Operation) => {
    const hasBegun = (id: string) => begun.has(named(site, order.id, id));
    // Work that has begun waits for no part, so what comes next must do so itself.
    const ahead = { ...operation, after: operation.after.filter((link) => !hasBegun(link.operation)) };
    return (hasBegun(operation.id) ? [] : supplies)
      .filter(({ to }) => to.agent === site && to.order === order.id && needsPart(to, ahead))
      .flatMap(({ from, minutes }) => {
        const part = orders.get(named(from.agent, from.order))?.order;
        return (part ? lastOperationsOf(part) : []).map(({ id }) => ({
          operation: named(from.agent, from.order, id),
          lag: minutes,
        }));
      });
  };
  return [...new Set(groups.values())].map((keys) => {
    const group = keys.flatMap((key) => orders.get(key) ?? []);
    const products = group.filter(
      ({ site, order }) => !supplies.some(({ from }) => from.agent === site && from.order === order.id),
    );
    const product = products.length === 1 ? products[0]?.order : undefined;
    const operations = group.flatMap(({ site, order }) =>
      (order === product ? order.operations : selfContained(order)).map((each) => ({
        ...each,
        id: named(site, order.id, each.id),
        release: Math.max(order.release, each.release ?? 0),
        durations: each.durations.map(({ machine, minutes }) => ({ machine: named(site, machine), minutes })),
        after: [
          ...each.after.map((link) => ({ ...link, operation: named(site, order.id, link.operation) })),
          ...partsFor(site, order, each),
        ],
        ...(each.pin && { pin: { ...each.pin, machine: named(site, each.pin.machine) } }),
      })),
    );
    return { tardinessCost: 0, earlinessCost: 0, ...product, id: keys[0] ?? '', release: 0, operations };
  });
}

function mergedProblem(members: readonly Member[], supplyChain: SupplyChain, minute: number): ShopProblem {
  const problems = members.map(({ site, book }) => ({ site: site.id, ...problemOf(site, book) }));
  return {
    objective: 'cost',
    machines: problems.flatMap(({ site, machines }) =>
      machines.map((each) => ({ ...each, id: named(site, each.id) })),
    ),
    transport: problems.flatMap(({ site, transport }) =>
      transport.map(({ from, to, minutes }) => ({ from: named(site, from), to: named(site, to), minutes })),
    ),
    orders: mergedOrders(members, supplyChain, minute),
  };
}

/** Without costs of being early, a plan needs no idle time, and the search tries many times as many sequences. */
const withLatenessAlone = (problem: ShopProblem): ShopProblem => ({
  ...problem,
  orders: problem.orders.map((order) => ({
    ...order,
    earlinessCost: 0,
    operations: order.operations.map((each) => ({
      ...each,
      inventoryCost: 0,
      startTargets: [],
      endTargets: [],
    })),
  })),
});

/** Plans all sites of a supply chain as one shop, going on from their present plans. Returns a plan for each. */
export function planSupplyChain(
  members: readonly Member[],
  supplyChain: SupplyChain,
  options: { seed: number; work: number; fromMinute: number; shouldStop: () => boolean },
): ShopPlan[] {
  const problem = mergedProblem(members, supplyChain, options.fromMinute);
  const orderOf = new Map(
    problem.orders.flatMap(({ id, operations }) => operations.map((each) => [each.id, id] as const)),
  );
  const operations = members.flatMap(({ site, book }) =>
    book.plan.operations.map((each) => {
      const operation = named(site.id, each.order, each.operation);
      const order = orderOf.get(operation) ?? '';
      return { ...each, order, operation, machine: named(site.id, each.machine) };
    }),
  );
  const work = Math.min(options.work / 3, WORK_PER_OPERATION * orderOf.size);
  const from = (start: ShopPlan) => ({ ...options, work, start });
  const punctual = solve(withLatenessAlone(problem), from({ operations })).plan;
  const [kept, anew] = [solve(problem, from({ operations })), solve(problem, from(punctual))];
  const { plan } =
    (anew.violations.length - kept.violations.length || anew.cost - kept.cost) < 0 ? anew : kept;
  return members.map(({ site }) => {
    const own = plan.operations.flatMap((each) => {
      const [at, order = '', operation = '']: string[] = JSON.parse(each.operation);
      return at === site.id ? [{ ...each, order, operation, machine: JSON.parse(each.machine)[1] }] : [];
    });
    const rejected = (plan.rejected ?? [])
      .map((key): string[] => JSON.parse(key))
      .flatMap(([at, order = '']) => (at === site.id ? [order] : []));
    return { operations: own, ...(rejected.length > 0 && { rejected }) };
  });
}
