import { Random } from '@parley/anytime';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { explain, textsOf } from '../../../../test/support/explain.ts';
import { evaluate as evaluateShop } from '../../model/index.ts';
import { cannotEndBy, findClash as findClashShop, solve as solveShop } from '../../solver/index.ts';
import { operationOf, orderOf, shopOf, shops } from '../solver/shops.ts';

describe('a shop', () => {
  const samples = (count) =>
    fc.sample(shops({ mostOrders: 3, mostOperations: 3, hasBreaks: true }), { seed: 2, numRuns: count });

  it('says who is ahead of a late order, and what putting it first costs', async () => {
    const lathe = { id: 'M', otherSetupMinutes: 2, downtime: [{ start: 10, end: 15 }] };
    const problem = shopOf(
      'cost',
      [lathe],
      [
        orderOf('A', [operationOf({ M: 10 })], { due: 10, tardinessCost: 5 }),
        orderOf('B', [operationOf({ M: 4 }, { family: 'b' })], { release: 3, due: 7 }),
      ],
    );
    const { plan } = solveShop(problem, { seed: 1, work: 5 });
    const { orders, text } = await explain('shop', problem, plan, { order: 'B' });
    expect(orders[0]).toMatchObject({
      alone: { end: 7, proven: true },
      first: { end: 7, costChange: 5 * 15 - 14 },
    });
    expect(text).toContain('Order B is 14 minutes late.');
    expect(text).toContain(
      'waits for M: behind A (7 minutes), machine closed or down (5 minutes), setups (2 minutes)',
    );
  });

  it('accounts for every minute up to the end, and quotes the costs of real plans', async () => {
    let earlier = 0;
    for (const problem of samples(3)) {
      const { plan, feasible } = solveShop(problem, { seed: 1, work: 2 });
      if (!feasible) continue;
      const [{ chain, end, alone, first, onTime }] = (await explain('shop', problem, plan, { order: 'J1' }))
        .orders;
      expect([...chain.map((link) => link.start), end ?? 0]).toEqual([0, ...chain.map((link) => link.end)]);
      for (const link of chain) expect(link.idleMinutes ?? 0).toBeGreaterThanOrEqual(0);
      for (const other of [first, onTime].filter(Boolean)) {
        expect(evaluateShop(problem, other.plan)).toMatchObject({ feasible: true, cost: other.cost });
        earlier += 1;
      }
      if (first) expect(first.end).toBe(alone.end);
    }
    expect(earlier).toBeGreaterThan(0);
  });

  it('names the deadlines and pins that clash, with and without a count of minutes', async () => {
    const job = (id, deadline, more) => orderOf(id, [operationOf({ M: 5 }, more)], { deadline });
    const clashOf = (...orders) => explain('shop', shopOf('cost', ['M'], orders), { operations: [] });
    const overloaded = await clashOf(job('A', 8), job('B', 50), job('C', 9));
    expect(textsOf(overloaded)).toEqual(['order A ends by minute 8', 'order C ends by minute 9']);
    expect(overloaded.text).toContain(
      'From minute 0 to 9, 10 minutes of work must be done on M. There is time for 9.',
    );
    const split = await clashOf(job('A', 12), job('B', 50, { pin: { machine: 'M', start: 3 } }));
    expect(split).toMatchObject({
      legalPlanExists: false,
      clashes: [{ minimal: true, rules: [{ order: 'A' }, { rule: 'pin' }] }],
    });
  });

  it('never proves a clash among deadlines and pins that a real plan keeps', async () => {
    const random = new Random(1);
    for (const loose of samples(25)) {
      const made = { ...loose, orders: loose.orders.map(({ rejectionCost: _, ...order }) => order) };
      const { plan, feasible, orders: ends } = solveShop(made, { seed: 1, work: 2 });
      if (!feasible) continue;
      const orders = made.orders.map((order, place) => ({
        ...order,
        deadline: ends[place].end,
        operations: order.operations.map((operation) => {
          const { machine, start } = plan.operations.find(
            (each) => each.order === order.id && each.operation === operation.id,
          );
          return {
            ...operation,
            interruptible: false,
            ...(random.below(4) === 0 && { pin: { machine, start } }),
          };
        }),
      }));
      if (!evaluateShop({ ...made, orders }, plan).feasible) continue;
      expect((await findClashShop({ ...made, orders }))?.proven ?? false).toBe(false);
      for (const order of orders)
        expect(cannotEndBy({ ...made, orders }, order.id, order.deadline)).toBe(false);
    }
  });
});
