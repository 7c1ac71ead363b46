import { describe, expect, it } from 'vitest';
import { readPlan, readProblem } from '../../../../packages/cli/src/problem-files.ts';
import { explain } from '../../../../test/support/explain.ts';
import { arrives, order, site, slotsOf } from '../../../../test/support/factory.ts';
import { refusal, save, withoutFolder } from '../../../../test/support/files.ts';
import { settle } from '../../../../test/support/scenario.ts';
import { solve } from '../../solver/index.ts';

const dates = { start: '2027-03-22', timeZone: 'Europe/Berlin' };
const backlog = order('a', [{ saw: 30 }], { due: '2027-03-19 14:00', release: '2027-03-15' });
const shopFile = (...parts) => readProblem(save(JSON.stringify(site(...parts)), 'shop.json'));

describe('backlog', () => {
  const late = { order: 'a', end: 30, tardyMinutes: 3510, cost: 3510 };

  it('is planned, and is as late as its due date makes it', async () => {
    const ordersFile = save(
      'order,machine,duration,due,release\na,saw,30,2027-03-19 14:00,2027-03-15\n',
      'orders.csv',
    );
    for (const [orders, more] of [[[backlog]], [null, { orders: undefined, ordersFile }]]) {
      const { problem } = await shopFile(['saw'], orders, { ...dates, ...more });
      const { plan, ...solution } = solve(problem, { seed: 1, work: 1 });
      expect(solution).toMatchObject({ feasible: true, lowerBound: 3510, orders: [late] });
      const { orders: explained } = await explain('shop', problem, plan, { order: 'a' });
      expect(explained).toMatchObject([{ ...late, lateInEveryPlan: true }]);
    }
  });

  it('may come as an event', async () => {
    const { agents } = await settle({
      ...dates,
      sites: { p: site(['saw']) },
      events: [arrives(0, 'p', backlog)],
    });
    expect(agents.p.orders).toMatchObject([late]);
  });

  it('cannot have a hard deadline that has passed', async () => {
    const reading = shopFile(['saw'], [{ ...backlog, deadline: '2027-03-20' }], dates);
    expect(await refusal(reading)).toContain('"2027-03-20" is before the start, 2027-03-22');
  });

  it('waits for the rest of a shutdown that began before the start', async () => {
    const saw = { id: 'saw', downtime: [{ start: '2027-03-20', end: '2027-03-22 01:00' }] };
    const { problem } = await shopFile([saw], [backlog], dates);
    expect(slotsOf(solve(problem, { seed: 1, work: 1 }).plan)).toEqual(['a/1 saw 60-90']);
  });
});

describe("yesterday's plan", () => {
  async function startFrom(file, text, name) {
    const notices: string[] = [];
    const notify = (notice) => notices.push(withoutFolder(notice));
    const start = await readPlan(file, save(text, name), { isStart: true, notify });
    const { plan, feasible } = solve(file.problem, { seed: 1, work: 2, start, reference: start });
    expect(feasible).toBe(true);
    return { slots: slotsOf(plan), notices };
  }

  it('is a start whatever has shipped, changed or come', async () => {
    const orders = ['b', 'c', 'd'].map((id) => order(id, [{ saw: 30 }], { due: 600 }));
    const rows = [
      'order,operation,machine,start,end',
      'a,1,saw,0,60',
      'b,1,saw,60,90',
      'b,2,saw,90,95',
      'c,1,old,0,9',
    ];
    const { slots, notices } = await startFrom(await shopFile(['saw'], orders), rows.join('\n'), 'plan.csv');
    expect(slots).toContain('b/1 saw 60-90');
    expect(notices).toEqual([
      'plan.csv: 1 order no longer listed, so skipped: a',
      'plan.csv: 1 operation no longer listed, so skipped: b (2)',
      'plan.csv: 1 operation no longer possible on the same machine, so placed anew: c (1)',
      'plan.csv: 1 order with new work, which is fitted in: d',
    ]);
  });

  it('keeps its clock times when the start has moved on, and what was left undone comes first', async () => {
    const file = await shopFile(
      ['saw'],
      ['a', 'b', 'c'].map((id) => order(id, [{ saw: 30 }], { due: 900 })),
      dates,
    );
    const slots = [
      ['b', 600, '21 10'],
      ['a', 660, '21 11'],
      ['c', 1920, '22 08'],
    ];
    const operations = slots.map(([id, start]) => ({
      order: id,
      operation: '1',
      machine: 'saw',
      start,
      end: start + 30,
    }));
    const json = JSON.stringify({ ...dates, start: '2027-03-21', plan: { operations } });
    const rows = slots.map(([id, , hour]) => `${id},1,saw,2027-03-${hour}:00,2027-03-${hour}:30`);
    for (const [text, name] of [
      [json, 'plan.json'],
      [['order,operation,machine,start,end', ...rows].join('\n'), 'plan.csv'],
    ])
      expect(await startFrom(file, text, name)).toEqual({
        slots: ['b/1 saw 0-30', 'a/1 saw 30-60', 'c/1 saw 480-510'],
        notices: [
          `${name}: 2 operations planned before the start but still listed, so planned again: b (1), a (1)`,
        ],
      });
  });
});
