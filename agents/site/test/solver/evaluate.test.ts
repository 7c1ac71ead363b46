import { describe, expect, it } from 'vitest';
import { evaluate, findImpossibilities } from '../../model/index.ts';
import { operationOf, orderOf, shopOf } from './shops.ts';

const plant = [{ id: 'A', otherSetupMinutes: 2, downtime: [{ start: 30, end: 40 }] }, 'B'];
const first = [operationOf({ A: 5 }, { family: 'iron', inventoryCost: 0.1 }), operationOf({ B: 3 })];
const orders = [
  orderOf('J1', first, { release: 1, due: 20, earlinessCost: 0.5, deadline: 60 }),
  orderOf('J2', [operationOf({ A: 4, B: 4 }, { pin: { machine: 'A' } })], {
    due: 9,
    tardinessCost: 3,
    rejectionCost: 50,
  }),
];
const problem = shopOf('cost', plant, orders, [{ from: 'A', to: 'B', minutes: 1 }]);
const slots = [
  { order: 'J1', operation: '1', machine: 'A', start: 2, end: 7 },
  { order: 'J1', operation: '2', machine: 'B', start: 8, end: 11 },
  { order: 'J2', operation: '1', machine: 'A', start: 7, end: 11 },
];
const edited = (place, change) => ({ operations: slots.with(place, { ...slots[place], ...change }) });

describe('evaluate', () => {
  it('adds up earliness, inventory until delivery, and tardiness', () => {
    expect(evaluate(problem, { operations: slots })).toMatchObject({ feasible: true, cost: 4.5 + 1.8 + 6 });
  });

  it('charges a rejection under every objective', () => {
    const plan = { operations: slots.slice(0, 2), rejected: ['J2'] };
    expect(
      ['makespan', 'completion'].map((objective) => evaluate({ ...problem, objective }, plan).cost),
    ).toEqual([61, 61]);
  });

  it.each([
    ['setup', edited(0, { start: 1, end: 6 })],
    ['precedence', edited(1, { start: 7, end: 10 })],
    ['overlap', edited(2, { start: 6, end: 10 })],
    ['duration', edited(2, { end: 12 })],
    ['times', edited(2, { start: 7.5, end: 11.5 })],
    ['working-time', edited(2, { start: 28, end: 32 })],
    ['pause', edited(2, { start: 28, end: 42, pauses: [{ start: 30, end: 40 }] })],
    ['pause', edited(2, { end: 12, pauses: [{ start: 8, end: 9 }] })],
    ['pin', edited(2, { machine: 'B', start: 0, end: 4 })],
    ['machine', edited(1, { machine: 'C' })],
    ['deadline', edited(1, { start: 58, end: 61 })],
    ['planned-once', { operations: slots.slice(1) }],
    ['planned-once', { operations: [...slots, slots[0]] }],
    ['unknown', { operations: [...slots, { ...slots[0], order: 'J9' }] }],
    ['rejection', { operations: slots.slice(2), rejected: ['J1'] }],
  ])('finds a breach of the rule %s', (rule, plan) => {
    expect(evaluate(problem, plan).violations.map((each) => each.rule)).toEqual([rule]);
  });

  it('lets work that has begun pause for a breakdown', () => {
    const plan = edited(2, { start: 28, end: 42, pauses: [{ start: 30, end: 40 }] });
    expect(evaluate(problem, plan, { startedBefore: 30 }).feasible).toBe(true);
  });
});

describe('findImpossibilities', () => {
  const withDeadline = (deadline, more = {}) => ({
    ...problem,
    orders: [{ ...orders[0], release: 27, deadline, ...more }],
  });

  it('counts downtime and transport, and spares an order that may be rejected', () => {
    expect(findImpossibilities(withDeadline(48))).toMatchObject([
      { order: 'J1', cause: expect.stringContaining('before 49') },
    ]);
    expect(findImpossibilities(withDeadline(49))).toEqual([]);
    expect(findImpossibilities(withDeadline(48, { rejectionCost: 1 }))).toEqual([]);
  });
});
