import { expect, it } from 'vitest';
import { evaluate } from '../../model/index.ts';
import { rollHorizon } from '../../solver/index.ts';
import { operationOf, orderOf, shopOf, slotOf } from './shops.ts';

/** The window is one order, which is a little quicker on A. The rough order needs A from minute 1 on. */
function rollWith(tardinessCost) {
  const problem = shopOf(
    'cost',
    ['A', 'B'],
    [
      orderOf('near', [operationOf({ A: 4, B: 6 })], { due: 4 }),
      orderOf('rough', [operationOf({ A: 9 })], { release: 1, due: 10, tardinessCost }),
    ],
  );
  const zones = { lookahead: 50, window: 1, fix: 1, carried: [], ordersGone: 0 };
  const { plan } = rollHorizon(problem, {
    ...zones,
    start: { operations: [] },
    fromMinute: 0,
    fixed: [],
    seed: 1,
    work: 2,
  });
  return { machine: slotOf(plan, 'near').machine, cost: evaluate(problem, plan).cost };
}

it('makes the window of a whole site pay for the delay that it passes to the rough zone', () => {
  expect(rollWith(0.5)).toEqual({ machine: 'A', cost: 1.5 });
  expect(rollWith(5)).toEqual({ machine: 'B', cost: 2 });
});
