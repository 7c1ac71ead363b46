import { describe, expect, it } from 'vitest';
import { evaluate } from '../../model/index.ts';
import { pushBack, solve } from '../../solver/index.ts';
import { scheduleOf } from '../../solver/push-back.ts';
import { Draft } from '../../solver/repair/draft.ts';
import { RepairMoves } from '../../solver/repair/repair-moves.ts';
import { planOf } from '../../solver/search/plan-of.ts';
import { ReferencePlan } from '../../solver/timing/reference-plan.ts';
import { forAll, upTo } from './insertion-support.ts';
import { operationOf, orderOf, shopOf, shops, slotOf } from './shops.ts';

const fullShops = shops({ mostOrders: 6, mostOperations: 4, hasBreaks: true });

/** A plan, and its shop after machine A has stopped for five minutes. */
function brokenDown(shop, fromMinute) {
  const reference = solve(shop, { seed: 1, work: 0.2 }).plan;
  const stop = { start: fromMinute, end: fromMinute + 5 };
  const machines = shop.machines.map((each) =>
    each.id === 'A' ? { ...each, downtime: [...each.downtime, stop] } : each,
  );
  return { problem: { ...shop, machines }, reference, situation: { start: reference, fromMinute } };
}

describe('a repair', () => {
  it('is legal, and never dearer than pushing back', () => {
    forAll([fullShops, upTo(8)], (shop, minute) => {
      const { problem, reference, situation } = brokenDown(shop, minute);
      const pushed = evaluate(problem, pushBack(problem, situation), { startedBefore: minute });
      const { violations, cost } = solve(problem, { ...situation, reference, seed: 1, work: 0.5 });
      expect(violations).toEqual([]);
      expect(cost).toBeLessThanOrEqual(pushed.cost);
    });
  });

  it('keeps its times legal and its running cost true, through moves that are kept or undone', () => {
    forAll([fullShops, upTo(8)], (shop, minute) => {
      const orders = shop.orders.map((order) => ({ ...order, rejectionCost: undefined }));
      const {
        problem,
        reference: plan,
        situation,
      } = brokenDown({ ...shop, orders, objective: 'cost' }, minute);
      const { context, schedule } = scheduleOf(problem, situation);
      const { model, random } = context;
      const reference = new ReferencePlan(model, plan);
      const draft = new Draft(schedule, schedule.start, reference);
      const moves = new RepairMoves(context, reference, draft, () => random.below(8) === 0);
      for (let move = 0; move < 10 * model.steps.length; move++) {
        const step = random.below(model.steps.length);
        if (move % 2 === 0 ? moves.shift(step) : moves.rebuild(step)) draft.keep();
        else draft.undo();
      }
      draft.schedule.price();
      expect(draft.tally.cost).toBeCloseTo(draft.schedule.cost, 6);
      expect(evaluate(problem, planOf(draft.schedule), { startedBefore: minute }).violations).toEqual([]);
    });
  });

  it('puts back what can go back for nothing, even with no work to search with', () => {
    const either = [operationOf({ A: 2, B: 2 })];
    const problem = shopOf(
      'cost',
      ['A', 'B'],
      [orderOf('J1', either, { due: 9 }), orderOf('J2', either, { due: 9 })],
    );
    const at = (order, machine, start) => ({ order, operation: '1', machine, start, end: start + 2 });
    const reference = { operations: [at('J1', 'A', 1), at('J2', 'A', 4)] };
    const start = { operations: [at('J2', 'A', 0), at('J1', 'B', 3)] };
    const { plan } = solve(problem, { start, reference, seed: 1, work: 0 });
    expect([slotOf(plan, 'J1'), slotOf(plan, 'J2')]).toEqual(reference.operations);
  });

  it('lets one displaced order step aside, where pushing back would make all of them late', () => {
    const orders = [0, 1, 2, 3].map((place) =>
      orderOf(`J${place}`, [operationOf({ A: 5 })], { release: 5 * place, due: 5 * place + 5 }),
    );
    const { problem, reference, situation } = brokenDown(shopOf('cost', ['A'], orders), 0);
    const { plan, cost } = solve(problem, { ...situation, reference, seed: 1, work: 1 });
    expect(cost).toBe(20);
    expect(plan.operations.map(({ order }) => order)).toEqual(['J1', 'J2', 'J3', 'J0']);
  });
});
