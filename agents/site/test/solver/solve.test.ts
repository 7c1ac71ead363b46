import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate } from '../../model/index.ts';
import { createBoard, pushBack, solve } from '../../solver/index.ts';
import { forAll, frozen, upTo } from './insertion-support.ts';
import { operationOf, orderOf, shopOf, shops, slotOf } from './shops.ts';

const fullShops = shops({ mostOrders: 6, mostOperations: 4, hasBreaks: true });

/** Tries every machine and start of every operation, and every rejection. */
function leastCostByEnumeration(problem, horizon) {
  let least = Infinity;
  const extend = ([order, ...later], done, operations, rejected) => {
    if (!order) {
      const { feasible, cost } = evaluate(problem, { operations, rejected });
      if (feasible) least = Math.min(least, cost);
      return;
    }
    const operation = order.operations[done];
    if (!operation) return extend(later, 0, operations, rejected);
    if (done === 0 && order.rejectionCost !== undefined)
      extend(later, 0, operations, [...rejected, order.id]);
    const ends = operation.after.map((each) => slotOf({ operations }, order.id, each.operation).end);
    for (const { machine, minutes } of operation.durations) {
      for (let start = Math.max(order.release, ...ends); start <= horizon; start++) {
        const slot = { order: order.id, operation: operation.id, machine, start, end: start + minutes };
        extend([order, ...later], done + 1, [...operations, slot], rejected);
      }
    }
  };
  extend(problem.orders, 0, [], []);
  return least;
}

describe('solve', () => {
  it('finds the optimum of tiny shops, idle time included', () => {
    const tiny = shops({ mostOrders: 2, mostOperations: 2, hasBreaks: false }).filter(
      ({ orders }) => orders.flatMap(({ operations }) => operations).length <= 3,
    );
    forAll(
      [tiny],
      (problem) => {
        const { cost, lowerBound } = solve(problem, { seed: 1, work: 3 });
        expect(cost).toBe(leastCostByEnumeration(problem, 22));
        expect(lowerBound).toBeLessThanOrEqual(cost);
      },
      6,
    );
  });

  it('gives legal plans at the cost that it searched by, and leaves its input alone', () => {
    forAll([fullShops], (problem) => {
      let searched = 0;
      const onProgress = ({ cost }) => {
        searched = cost;
      };
      const { violations, cost, lowerBound } = solve(frozen(problem), { seed: 1, work: 2, onProgress });
      expect(violations).toEqual([]);
      expect(cost).toBeCloseTo(searched, 6);
      expect(lowerBound).toBeLessThanOrEqual(cost);
    });
  });

  it('meets deadlines and pins that some plan meets', () => {
    forAll(
      [fullShops],
      (problem) => {
        const { plan, orders } = solve(problem, { seed: 2, work: 0 });
        const bound = problem.orders.map((order, place) => ({
          ...order,
          deadline: orders[place].end ?? undefined,
          operations: order.operations.map((operation, step) => {
            const slot = place === 0 && step === 1 && slotOf(plan, order.id, operation.id);
            return slot ? { ...operation, pin: { machine: slot.machine, start: slot.start } } : operation;
          }),
        }));
        expect(solve({ ...problem, orders: bound }, { seed: 1, work: 30 }).violations).toEqual([]);
      },
      30,
    );
  });

  it('orders one machine as well as trying every sequence does', () => {
    const jobs = fc.array(fc.tuple(upTo(9, 1), upTo(40), upTo(5, 1)), { minLength: 10, maxLength: 10 });
    forAll(
      [jobs],
      (rows) => {
        const least = [0];
        for (let set = 1; set < 1 << rows.length; set++) {
          const end = rows.reduce((sum, [minutes], job) => sum + ((set >> job) & 1) * minutes, 0);
          const costs = rows.map(([, due, weight], job) =>
            (set >> job) & 1 ? least[set ^ (1 << job)] + weight * Math.max(0, end - due) : Infinity,
          );
          least[set] = Math.min(...costs);
        }
        const orders = rows.map(([minutes, due, tardinessCost], job) =>
          orderOf(`J${job}`, [operationOf({ A: minutes })], { due, tardinessCost }),
        );
        expect(solve(shopOf('cost', ['A'], orders), { seed: 1, work: 5 }).cost).toBe(least.at(-1));
      },
      30,
    );
  });

  it('gives one result for one seed and work', () => {
    forAll(
      [fullShops],
      (problem) => {
        expect(solve(problem, { seed: 5, work: 2 })).toEqual(solve(problem, { seed: 5, work: 2 }));
      },
      20,
    );
  });

  it('passes its best plan to the other lanes of a team', () => {
    const orders = [9, 4, 7, 2, 8, 3, 6, 1, 5, 9, 2, 7, 4].map((minutes, job) =>
      orderOf(`J${job}`, [operationOf({ A: minutes }), operationOf({ B: 10 - minutes })], {
        due: 8 + 3 * job,
        tardinessCost: 1 + (job % 4),
      }),
    );
    const problem = shopOf('cost', ['A', 'B'], orders);
    const board = createBoard(problem);
    const { cost } = solve(problem, { seed: 1, work: 30, team: { lane: 0, board } });
    expect(solve(problem, { seed: 2, work: 0.03 }).cost).toBeGreaterThan(cost);
    expect(solve(problem, { seed: 2, work: 0.03, team: { lane: 1, board } }).cost).toBe(cost);
  });
});

describe('going on from a plan', () => {
  const breakdowns = fc.record({ minute: upTo(15, 1), length: upTo(6, 1) });
  const broken = (problem, { minute, length }) => {
    const [first, second] = problem.machines;
    const downtime = [...first.downtime, { start: minute, end: minute + length }];
    return { ...problem, machines: [{ ...first, downtime }, second] };
  };

  it('keeps the past, and stays legal through two breakdowns', () => {
    forAll([fullShops, breakdowns, breakdowns], (first, one, other) => {
      let [problem, { plan }] = [first, solve(first, { seed: 1, work: 1 })];
      for (const breakdown of [one, { ...other, minute: one.minute + other.minute }]) {
        const fromMinute = breakdown.minute;
        const pastOf = ({ operations }) =>
          operations
            .filter(({ start }) => start < fromMinute)
            .map(({ order, operation, machine, start }) => `${order} ${operation} ${machine} ${start}`)
            .sort();
        problem = broken(problem, breakdown);
        const pushed = pushBack(problem, { start: plan, fromMinute });
        const repaired = solve(problem, { seed: 1, work: 1, start: pushed, fromMinute });
        const { violations, cost } = evaluate(problem, pushed, { startedBefore: fromMinute });
        expect([...violations, ...repaired.violations]).toEqual([]);
        expect(repaired.cost).toBeLessThanOrEqual(cost);
        expect([pastOf(pushed), pastOf(repaired.plan)]).toEqual([pastOf(plan), pastOf(plan)]);
        plan = repaired.plan;
      }
    });
  });

  it('pushes nothing back in a plan that is still legal', () => {
    const asSet = ({ operations }) => new Set(operations);
    forAll([fullShops, upTo(20)], (problem, fromMinute) => {
      const { plan } = solve(problem, { seed: 1, work: 1 });
      expect(asSet(pushBack(problem, { start: plan, fromMinute }))).toEqual(asSet(plan));
    });
  });

  it('leaves fixed operations where they are', () => {
    forAll(
      [fullShops],
      (problem) => {
        const { plan: start } = solve(problem, { seed: 1, work: 0 });
        const fixed = start.operations.filter((_, place) => place % 3 === 0);
        const { plan, violations } = solve(problem, { seed: 1, work: 2, start, fixed });
        expect(violations).toEqual([]);
        expect(plan.operations).toEqual(expect.arrayContaining(fixed));
      },
      100,
    );
  });

  it.each([
    [true, { start: 0, end: 118, pauses: [{ start: 20, end: 36 }] }],
    [false, { start: 0, end: 102 }],
  ])('interrupts running work for a rush order only if it may (%s)', (interruptible, expected) => {
    const long = orderOf('long', [operationOf({ A: 102 }, { family: 'steel', interruptible })], { due: 200 });
    const rush = orderOf('rush', [operationOf({ A: 10 }, { family: 'brass' })], { due: 30, release: 20 });
    const plant = [{ id: 'A', otherSetupMinutes: 3, setups: [{ from: null, to: 'steel', minutes: 0 }] }];
    const start = solve(shopOf('cost', plant, [long]), { seed: 1, work: 1 }).plan;
    const { plan, feasible } = solve(shopOf('cost', plant, [long, rush]), {
      seed: 1,
      work: 5,
      start,
      fromMinute: 20,
    });
    expect(feasible).toBe(true);
    expect(slotOf(plan, 'long')).toEqual({ order: 'long', operation: '1', machine: 'A', ...expected });
  });
});
