import { Random } from '@parley/anytime';
import { expect, test } from 'vitest';
import { order, site, slotsOf } from '../../../../test/support/factory.ts';
import { isLongRun } from '../../../../test/support/long-run.ts';
import { settle } from '../../../../test/support/scenario.ts';
import { evaluate } from '../../model/index.ts';
import { keepPins, pushBack, solve } from '../../solver/index.ts';
import { operationOf, orderOf, shopOf, slotOf } from './shops.ts';

const MACHINES = ['A', 'B', 'C'];

/** A plan with one or two pins on it, and then a machine that is down from the start. */
function caseOf(seed) {
  const random = new Random(seed);
  const durations = () =>
    Object.fromEntries(
      Array.from({ length: 1 + Number(random.below(3) === 0) }, () => [
        MACHINES[random.below(3)],
        2 + random.below(5),
      ]),
    );
  const free = [3, 2, 2, 2].map((length, place) =>
    orderOf(
      `J${place}`,
      Array.from({ length }, () => operationOf(durations())),
      { due: random.below(20) },
    ),
  );
  const { plan } = solve(shopOf('cost', MACHINES, free), { seed, work: 1 });
  const pinned = [0, 1].map(() => plan.operations[3 + random.below(6)]);
  const orders = free.map((each) => ({
    ...each,
    operations: each.operations.map((operation) => {
      const slot = slotOf({ operations: pinned }, each.id, operation.id);
      return slot ? { ...operation, pin: { machine: slot.machine, start: slot.start } } : operation;
    }),
  }));
  const down = MACHINES[random.below(3)];
  const plant = MACHINES.map((id) => ({
    id,
    downtime: id === down ? [{ start: 0, end: 1 + random.below(5) }] : [],
  }));
  return { problem: shopOf('cost', plant, orders), plan };
}

/** Tries every machine and every sequence, each operation as early as it can start. */
function canKeepAll(orders, free, ready = orders.map(() => 0), done = orders.map(() => 0)) {
  const open = orders.flatMap(({ operations }, place) =>
    operations.slice(done[place]).some(({ pin }) => pin) ? [place] : [],
  );
  if (open.length === 0) return true;
  return open.some((place) => {
    const { durations, pin } = orders[place].operations[done[place]];
    return durations.some(({ machine, minutes }) => {
      const start = Math.max(ready[place], free[machine], pin?.start ?? 0);
      if (pin && (pin.machine !== machine || pin.start !== start)) return false;
      const end = start + minutes;
      return canKeepAll(
        orders,
        { ...free, [machine]: end },
        ready.with(place, end),
        done.with(place, done[place] + 1),
      );
    });
  });
}

test('pins hold just where enumeration finds a plan that keeps them', () => {
  let resequenced = 0;
  for (let seed = 0; seed < (isLongRun ? 3000 : 60); seed++) {
    const { problem, plan: start } = caseOf(seed);
    const pushed = pushBack(problem, { start });
    const { violations } = evaluate(problem, keepPins({ problem, plan: pushed, fromMinute: 0 }));
    const free = Object.fromEntries(problem.machines.map(({ id, downtime }) => [id, downtime[0]?.end ?? 0]));
    expect(violations.filter(({ rule }) => rule !== 'pin')).toEqual([]);
    expect([seed, violations.length === 0]).toEqual([seed, canKeepAll(problem.orders, free)]);
    resequenced += Number(violations.length < evaluate(problem, pushed).violations.length);
  }
  expect(resequenced).toBeGreaterThan(5);
});

test('after a breakdown, the work that leads up to a pin passes other work', async () => {
  const orders = [
    order('X', [{ saw: 60 }], { due: 60 }),
    order('Y', [{ saw: 60 }], { due: 120 }),
    order('Z', [{ saw: 60 }, { mill: 60 }], { due: 240 }),
  ];
  const events = [
    { at: 5, agent: 'p', type: 'pin', order: 'Z', operation: '2' },
    { at: 10, agent: 'p', type: 'breakdown', machine: 'saw', duration: 30 },
  ];
  const { agents } = await settle({ sites: { p: site(['saw', 'mill'], orders) }, events });
  expect(slotsOf(agents.p.plan)).toEqual([
    'X/1 saw 0-90 (10-40)',
    'Z/1 saw 90-150',
    'Y/1 saw 150-210',
    'Z/2 mill 180-240',
  ]);
});
