import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { costAt, OrderCurves } from '../../solver/index.ts';

const HORIZON = 15;
const upTo = (max, min = 0) => fc.integer({ min, max });
const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const targets = fc.array(fc.record({ at: upTo(12), earlinessCost: upTo(3), tardinessCost: upTo(3) }), {
  maxLength: 2,
});

const operation = (id, minutes, more = {}) => ({
  id,
  durations: [
    { machine: 'slow', minutes: minutes + 1 },
    { machine: 'fast', minutes },
  ],
  after: [],
  resumable: false,
  interruptible: false,
  startTargets: [],
  endTargets: [],
  inventoryCost: 0,
  ...more,
});
const after = (...ids) => ids.map((id) => ({ operation: id, lag: 0 }));
const orderOf = (operations, more = {}) => ({
  id: 'order',
  release: 0,
  tardinessCost: 0,
  earlinessCost: 0,
  operations,
  ...more,
});

/** The predecessors of each operation. */
const TREES = [
  [[]],
  [[], [0], [1]],
  [[], [0], [1], [2]],
  [[], [], [0, 1]],
  [[], [0], [], [1, 2]],
  [[], [], [0, 1], [2]],
];
const FORKS = [
  [[], []],
  [[], [0], [0]],
  [[], [0], [0], [1, 2]],
  [[], [], [0, 1], [1]],
  [[], [0], [0], [1]],
];

const cases = (shapes, someTargets) =>
  fc.constantFrom(...shapes).chain((shape) =>
    fc.record({
      shape: fc.constant(shape),
      objective: fc.constantFrom('cost', 'cost', 'cost', 'makespan', 'completion'),
      terms: fc.record({
        due: maybe(upTo(14, -3), 5),
        release: upTo(2),
        tardinessCost: upTo(5),
        earlinessCost: upTo(3),
      }),
      steps: fc.array(
        fc.record({
          minutes: upTo(2),
          lag: upTo(1),
          inventoryCost: upTo(3),
          startTargets: someTargets,
          endTargets: someTargets,
        }),
        { minLength: shape.length, maxLength: shape.length },
      ),
      changes: fc.array(fc.tuple(fc.constantFrom('raise', 'cut', 'fix'), upTo(shape.length - 1), upTo(11)), {
        maxLength: 4,
      }),
    }),
  );

function costOf({ objective, terms, steps }, starts, minutes) {
  const end = Math.max(...starts.map((start, index) => start + minutes[index]));
  if (objective !== 'cost') return objective === 'completion' ? end : Math.max(0, end - 7);
  const off = ({ at, earlinessCost, tardinessCost }, minute) =>
    minute < at ? earlinessCost * (at - minute) : tardinessCost * (minute - at);
  const due = terms.due ?? end;
  let cost = off({ ...terms, at: due }, end);
  for (const [index, step] of steps.entries()) {
    cost += step.inventoryCost * (Math.max(end, due) - starts[index]);
    for (const target of step.startTargets) cost += off(target, starts[index]);
    for (const target of step.endTargets) cost += off(target, starts[index] + minutes[index]);
  }
  return cost;
}

/** The least cost for each operation and start, over all timings. */
function enumerate(example, windows, minutes) {
  const least = windows.map(() => new Array(HORIZON + 1).fill(Infinity));
  const extend = (starts) => {
    const index = starts.length;
    if (index === windows.length) {
      const cost = costOf(example, starts, minutes);
      for (const [each, start] of starts.entries()) least[each][start] = Math.min(least[each][start], cost);
      return;
    }
    const ready = example.shape[index].map((each) => starts[each] + minutes[each] + example.steps[index].lag);
    for (let start = Math.max(windows[index][0], ...ready); start <= windows[index][1]; start++) {
      extend([...starts, start]);
    }
  };
  extend([]);
  return least;
}

/** Calls `check` at first and after each change, so that stale parts of a curve would show. */
function replay(example, check) {
  const { shape, steps, terms, objective } = example;
  const operations = steps.map(({ minutes, lag, ...more }, index) =>
    operation(`${index}`, minutes, {
      ...more,
      after: shape[index].map((each) => ({ operation: `${each}`, lag })),
    }),
  );
  const order = orderOf(operations.toReversed(), { ...terms, deadline: HORIZON });
  const curves = new OrderCurves(order, { objective, makespan: 7 });
  const minutes = steps.map((step) => step.minutes);
  const windows = minutes.map((each) => [terms.release, HORIZON - each]);
  check(curves, enumerate(example, windows, minutes));
  for (const [kind, index, minute] of example.changes) {
    if (kind === 'raise') {
      curves.raiseEarliestStart(`${index}`, minute);
      windows[index][0] = Math.max(windows[index][0], minute);
    } else if (kind === 'cut') {
      curves.cutLatestStart(`${index}`, minute + 2);
      windows[index][1] = Math.min(windows[index][1], minute + 2);
    } else {
      curves.fix(`${index}`, { start: minute, end: minute + 3 });
      windows[index] = [minute, minute];
      minutes[index] = 3;
    }
    check(curves, enumerate(example, windows, minutes));
  }
}

const rounded = (costs) => costs.map((cost) => Math.round(cost * 1e6) / 1e6 + 0);
const sampled = (curve) =>
  rounded(Array.from({ length: HORIZON + 1 }, (_, minute) => (curve ? costAt(curve, minute) : Infinity)));

/** The greatest convex function below the costs; they themselves, if they are convex. */
const hull = (costs) =>
  costs.map((cost, minute) => {
    let least = cost;
    for (let left = 0; left < minute; left++) {
      for (let right = minute + 1; right < costs.length; right++) {
        least = Math.min(
          least,
          (costs[left] * (right - minute) + costs[right] * (minute - left)) / (right - left),
        );
      }
    }
    return least;
  });

const forAll = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 3, numRuns: 100 });

describe('curves against enumeration', () => {
  it('are exact for chains and assemblies, with soft targets', () => {
    forAll(cases(TREES, targets), (example) =>
      replay(example, (curves, least) => {
        for (const [index, costs] of least.entries())
          expect(sampled(curves.curveOf(`${index}`))).toEqual(costs);
        expect(curves.leastCost()).toBeCloseTo(Math.min(...least[0]));
      }),
    );
  });

  it('are exact for forks, but for the convex hull where one of several last operations can be early', () => {
    forAll(cases(FORKS, fc.constant([])), (example) =>
      replay(example, (curves, least) => {
        for (const [index, costs] of least.entries()) {
          const isLast = !example.shape.flat().includes(index);
          expect(sampled(curves.curveOf(`${index}`))).toEqual(isLast ? rounded(hull(costs)) : costs);
        }
        expect(curves.leastCost()).toBeCloseTo(Math.min(...least[0]));
      }),
    );
  });

  it('are a lower bound with the exact window for forks with soft targets', () => {
    forAll(cases(FORKS, targets), (example) =>
      replay(example, (curves, least) => {
        for (const [index, costs] of least.entries()) {
          const bounds = sampled(curves.curveOf(`${index}`));
          expect(bounds.map(Number.isFinite)).toEqual(costs.map(Number.isFinite));
          expect(bounds.filter((bound, minute) => bound > costs[minute])).toEqual([]);
        }
      }),
    );
  });
});

describe('OrderCurves', () => {
  const chain = [
    operation('cut', 3, { inventoryCost: 1 }),
    operation('weld', 2, { inventoryCost: 2, after: after('cut') }),
  ];
  const terms = { due: 20, tardinessCost: 10 };

  it('is cheapest where the last operation ends on the due date, and goes on without a deadline', () => {
    const curves = new OrderCurves(orderOf(chain, terms), { objective: 'cost', fromMinute: 1 });
    expect(curves.curveOf('weld')).toEqual({
      points: [
        { minute: 4, cost: 51 },
        { minute: 18, cost: 9 },
      ],
      slopeAfter: 10,
    });
    curves.fix('cut', { start: 0, end: 4 });
    expect(curves.curveOf('weld').slopeAfter).toBe(11);
    expect(curves.leastCost()).toBe(24);
  });

  it("counts an operation's own targets in a fork", () => {
    const startTargets = [{ at: 9, earlinessCost: 2, tardinessCost: 3 }];
    const fork = [...chain, operation('paint', 1, { after: after('cut'), startTargets })];
    const free = fork.map((each) => ({ ...each, inventoryCost: 0 }));
    const curve = new OrderCurves(orderOf(free), { objective: 'cost' }).curveOf('paint');
    expect([2, 3, 9, 11].map((minute) => costAt(curve, minute))).toEqual([Infinity, 12, 0, 6]);
  });

  it("keeps a pin's start and the duration on its machine", () => {
    const pinned = [{ ...chain[0], pin: { machine: 'slow', start: 5 } }, chain[1]];
    const curves = new OrderCurves(orderOf(pinned, terms), { objective: 'completion' });
    expect(curves.curveOf('cut')).toEqual({ points: [{ minute: 5, cost: 11 }], slopeAfter: null });
    expect(curves.curveOf('weld').points[0].minute).toBe(9);
  });

  it("keeps an operation's own release and deadline", () => {
    const order = orderOf([
      { ...chain[0], release: 4 },
      { ...chain[1], deadline: 10 },
    ]);
    const { points } = new OrderCurves(order, { objective: 'completion' }).curveOf('cut');
    expect(points.map(({ minute }) => minute)).toEqual([4, 5]);
  });

  it('charges nothing for an order without operations', () => {
    expect(new OrderCurves(orderOf([], terms), { objective: 'cost' }).leastCost()).toBe(0);
  });

  it('names a cycle and an unknown operation', () => {
    const cycle = [{ ...chain[0], after: after('weld') }, chain[1]];
    expect(() => new OrderCurves(orderOf(cycle), { objective: 'cost' })).toThrow('form a cycle');
    expect(() => new OrderCurves(orderOf(chain), { objective: 'cost' }).curveOf('x')).toThrow(
      'no operation x',
    );
  });
});
