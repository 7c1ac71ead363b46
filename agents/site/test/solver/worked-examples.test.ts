import { describe, expect, it } from 'vitest';
import { findImpossibilities } from '../../model/index.ts';
import { solve } from '../../solver/index.ts';
import { after, operationOf, orderOf, shopOf, slotOf } from './shops.ts';

const solved = (problem) => solve(problem, { seed: 1, work: 150 });
const hours = (start, end) => ({ cycleMinutes: 1440, working: [{ start: 60 * start, end: 60 * end }] });

describe('small shops with a known optimum', () => {
  it('assembles around downtime in 14 (Hadda and others)', () => {
    const orders = [
      [4, 11],
      [5, 1],
    ].map(([first, second], place) =>
      orderOf(`J${place}`, [
        operationOf({ M1: first }),
        operationOf({ M2: second }, after()),
        operationOf({ M3: 2 }, after('1', '2')),
      ]),
    );
    const plant = [{ id: 'M1', downtime: [{ start: 4, end: 5 }] }, 'M2', 'M3'];
    expect(solved(shopOf('makespan', plant, orders))).toMatchObject({ feasible: true, cost: 14 });
  });

  it('needs 39 with transport and 33 without (Lacomme and others)', () => {
    const routes = ['3:1 1:3 2:6 4:7', '2:8 3:5 1:10 4:4', '3:5 4:4 1:9 2:1', '2:5 1:5 3:5 4:3'];
    const orders = routes.map((route, place) =>
      orderOf(
        `J${place}`,
        route.split(' ').map((visit) => operationOf({ [visit[0]]: Number(visit.slice(2)) })),
      ),
    );
    const plant = ['1', '2', '3', '4'];
    const transport = plant.flatMap((from) =>
      plant.map((to) => ({ from, to, minutes: from === '4' && to === '1' ? 2 : Math.abs(from - to) })),
    );
    expect(solved(shopOf('makespan', plant, orders, transport))).toMatchObject({ feasible: true, cost: 39 });
    expect(solved(shopOf('makespan', plant, orders))).toMatchObject({ feasible: true, cost: 33 });
  });

  describe("Portmann and Mouloua's windows", () => {
    // Durations; hard and soft release; the rates around the soft release and the soft due date; soft and hard due.
    const table = [
      [5, 2, 0, 10, 2, 1, 1, 2, 20, 30],
      [2, 3, 3, 9, 3, 2, 1, 3, 15, 30],
      [4, 5, 1, 7, 3, 0, 0, 5, 18, 30],
      [4, 2, 5, 9, 4, 3, 2, 3, 25, 30],
      [3, 1, 3, 5, 2, 1, 1, 2, 22, 30],
    ];
    const jobs = table.map(([first, second, release, from, early, late, earlyEnd, lateEnd, at, deadline]) => [
      operationOf(
        { M1: first },
        { release, startTargets: [{ at: from, earlinessCost: early, tardinessCost: late }] },
      ),
      operationOf(
        { M2: second },
        { deadline, endTargets: [{ at, earlinessCost: earlyEnd, tardinessCost: lateEnd }] },
      ),
    ]);

    it('cost 66 with both machines in the order of the table', () => {
      const chained = jobs.flatMap(([first, second], job) => [
        { ...first, ...after(...(job > 0 ? [String(2 * job - 1)] : [])) },
        { ...second, ...after(String(2 * job + 1), ...(job > 0 ? [String(2 * job)] : [])) },
      ]);
      expect(solved(shopOf('cost', ['M1', 'M2'], [orderOf('all', chained)]))).toMatchObject({
        feasible: true,
        cost: 66,
      });
    });

    it('cost 30 in a free order', () => {
      const orders = jobs.map((operations, job) => orderOf(`J${job}`, operations));
      expect(solved(shopOf('cost', ['M1', 'M2'], orders))).toMatchObject({ feasible: true, cost: 30 });
    });
  });
});

describe('inputs that have tripped other schedulers', () => {
  it.each(['cost', 'makespan', 'completion'])(
    'plans an idle machine, an empty order and length 0 for %s',
    (objective) => {
      const orders = [
        orderOf('empty', []),
        orderOf('J', [operationOf({ A: 3 }), operationOf({ A: 0 }), operationOf({ A: 2 })]),
      ];
      const { feasible, plan } = solved(shopOf(objective, ['A', 'idle'], orders));
      expect(feasible).toBe(true);
      expect(plan.operations.map(({ start, end }) => [start, end])).toEqual([
        [0, 3],
        [3, 3],
        [3, 5],
      ]);
      expect(solved(shopOf(objective, ['A'], []))).toMatchObject({ feasible: true, cost: 0 });
    },
  );

  it('moves the second of two orders by its setup', () => {
    const orders = ['red', 'blue'].map((family) => orderOf(family, [operationOf({ A: 5 }, { family })]));
    const setups = [
      { from: 'red', to: 'blue', minutes: 2 },
      { from: 'blue', to: 'red', minutes: 9 },
    ];
    const { plan } = solved(shopOf('makespan', [{ id: 'A', setups }], orders));
    expect(slotOf(plan, 'blue')).toMatchObject({ start: 7, end: 12 });
  });

  it('uses both of two machines that work different shifts', () => {
    const orders = ['J1', 'J2'].map((id) => orderOf(id, [operationOf({ early: 480, late: 480 })]));
    const plant = [
      { id: 'early', calendar: hours(6, 14) },
      { id: 'late', calendar: hours(14, 22) },
    ];
    const { plan, cost } = solved(shopOf('makespan', plant, orders));
    expect(plan.operations.map(({ machine }) => machine)).toEqual(['early', 'late']);
    expect(cost).toBe(22 * 60);
  });

  it('lets a long operation span breaks if it is resumable, and names it if not', () => {
    const shop = (resumable) =>
      shopOf(
        'makespan',
        [{ id: 'A', calendar: hours(6, 14) }],
        [orderOf('J', [operationOf({ A: 600 }, { resumable })])],
      );
    expect(solved(shop(true)).plan.operations).toMatchObject([
      { start: 360, end: 1920, pauses: [{ start: 840, end: 1800 }] },
    ]);
    expect(findImpossibilities(shop(true))).toEqual([]);
    expect(findImpossibilities(shop(false))).toMatchObject([
      { order: 'J', operation: '1', field: 'durations' },
    ]);
    expect(solved(shop(false)).violations).toMatchObject([{ rule: 'pause', order: 'J' }]);
  });
});
