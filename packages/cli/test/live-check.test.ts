import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { order, site } from '../../../test/support/factory.ts';
import { needs, sick, ward } from '../../../test/support/hospital.ts';
import { LiveSystem } from '../../../test/support/live-system.ts';
import { isLongRun } from '../../../test/support/long-run.ts';
import { quickExample, writeScenario } from '../../../test/support/scenario.ts';
import { terminal } from '../../../test/support/transit.ts';
import { checkResult } from '../src/check/check-result.ts';
import { readLiveDepartment } from '../src/check/live-department.ts';
import { scorePlan } from '../src/check/score-plan.ts';
import { comparePlans } from '../src/diff/compare-plans.ts';
import { ask } from '../src/explain/ask.ts';
import { openScenario } from '../src/scenario.ts';

const check = (planned) => checkResult(planned, scorePlan(planned));
const costsByRule = (planned) =>
  Object.fromEntries(check(planned).byRule.map(({ rule, cost }) => [rule, cost]));

async function explain(planned, question = {}) {
  const { result, sections } = await ask(planned, question)(planned, Date.now() + 60_000);
  return { ...result, text: sections.join('\n') };
}

/** Runs a scenario to its end, and holds each department's check to its status, also as a saved file. */
async function departmentsOf(path) {
  const [scenario, system] = [await openScenario(path), new LiveSystem(path)];
  const ids = scenario.agents.map(({ id }) => id);
  onTestFinished(() => system.stop());
  await system.start([...ids, ...(scenario.coordinator ? [scenario.coordinator.id] : [])]);
  const status = await system.until();
  const saved = join(dirname(path), 'status.json');
  writeFileSync(saved, JSON.stringify(status));
  const departments = {};
  for (const id of ids) {
    const live = await readLiveDepartment(scenario, id, system.bus);
    const { cost, plan, violations } = status.agents[id];
    for (const planned of [live.present, await live.read(saved, {})]) {
      expect(check(planned)).toMatchObject({
        cost: expect.closeTo(cost, 6),
        plan,
        feasible: violations.length === 0,
      });
      expect(comparePlans(live.present, planned).result.changes).toEqual([]);
    }
    departments[id] = live;
  }
  return departments;
}

describe('a live ward', () => {
  it('counts absences and loans, and offers neither the sick nor the lent', async () => {
    const wards = {
      a: ward({ staff: ['Ada', 'Ann'], cover: needs(2) }),
      b: ward({ staff: [{ id: 'Bea', daysOff: [2] }] }),
    };
    const events = [sick('a', 'Ada', 1, { to: 2 })];
    const { a, b } = await departmentsOf(writeScenario({ wards, events, loans: { cost: 7 } }));
    expect([costsByRule(a.present), costsByRule(b.present)]).toEqual([{ underCover: 100, loans: 7 }, {}]);
    expect((await explain(a.present)).gaps).toMatchObject([{ day: 2, takers: [] }]);
    const [{ candidates }] = (await explain(a.present, { day: '2' })).gaps;
    expect(candidates).toEqual([{ staff: 'Ada', barredBy: ['absent that day'] }]);
    const { sections } = comparePlans(a.initial, a.present);
    expect(sections.join()).toContain('Tue 1: Bea of b takes shift E from Ada.');
  });

  it('counts its archived weeks, and offers nobody for a shift that is over', async () => {
    const staff = ['Ada', { id: 'Ann', daysOff: [2, 16], maxShifts: { E: 27 } }];
    const a = ward({
      days: 28,
      staff,
      cover: needs(2),
      requests: [{ staff: 'Ann', day: 20, wanted: false, weight: 3 }],
    });
    const { present } = (
      await departmentsOf(writeScenario({ wards: { a }, events: [sick('a', 'Ada', 18, { to: 18 })] }))
    ).a;
    expect(costsByRule(present)).toMatchObject({ archived: 100, underCover: 200 });
    expect(check(present).penalties.map(({ day, message }) => message.includes(`day ${day}`))).toEqual([
      true,
      true,
      true,
    ]);
    expect((await explain(present)).gaps).toMatchObject([
      { day: 2, over: true },
      { day: 16, over: true },
      { day: 18, takers: [] },
    ]);
    expect((await explain(present, { day: '16' })).text).toContain('It is over');
  });
});

describe('a live site', () => {
  it('counts guest orders with their fee, and says where an order has gone', async () => {
    const orders = ['a', 'b'].map((id) => order(id, [{ saw: 60 }], { due: 60 }));
    const sites = { north: site(['saw'], orders), south: site(['saw']) };
    const { north, south } = await departmentsOf(
      writeScenario({ sites, transfers: { cost: 9, minutes: 5 } }),
    );
    expect(costsByRule(south.present)).toEqual({ transfer: 9, tardiness: 5 });
    const [{ order: guest }] = check(south.present).plan.operations;
    expect((await explain(south.present, { order: guest })).orders).toMatchObject([
      { order: `north/${guest}`, end: 65 },
    ]);
    expect((await explain(north.present, { order: guest })).text).toContain('was handed to south');
  });

  it('counts archived orders and breakdowns, and hurries an order only from the present on', async () => {
    const week = 7 * 1440;
    const orders = ['a', 'b', 'c', 'd', 'e'].map((id, place) => {
      const release = id === 'a' ? 0 : week;
      return order(id, [{ saw: 10 }], {
        release,
        due: release + 10 * Math.max(0, place - 1) + 5,
        tardinessCost: 9 - place,
      });
    });
    const events = [{ at: week + 15, agent: 'p', type: 'breakdown', machine: 'saw', duration: 20 }];
    const { present } = (await departmentsOf(writeScenario({ sites: { p: site(['saw'], orders) }, events })))
      .p;
    expect(costsByRule(present)).toEqual({ archived: 45, tardiness: 490 });
    const [{ alone, first, lateInEveryPlan }] = (await explain(present, { order: 'e' })).orders;
    expect({ alone, lateInEveryPlan }).toEqual({
      alone: { end: week + 50, proven: true },
      lateInEveryPlan: true,
    });
    expect(first).toMatchObject({ end: week + 50, cost: 545, costChange: 10 });
    expect((await explain(present, { order: 'a' })).text).toContain(
      'was finished at minute 10, 5 minutes late',
    );
  });
});

describe('a live terminal', () => {
  it('counts its archived days', async () => {
    const hub = terminal(
      [
        [5, 'D', 9],
        [2900, 'D', 9],
      ],
      { horizon: 3000, waitingCost: 2 },
    );
    const events = [{ at: 2890, agent: 'hub', type: 'surge', destination: 'D', time: 2895, passengers: 2 }];
    const { present } = (await departmentsOf(writeScenario({ terminals: { hub }, events }))).hub;
    expect(costsByRule(present)).toEqual({ archived: 100, departures: 100, waiting: 20 });
    await expect(explain(present, { destination: 'D', at: '5' })).rejects.toThrow('are archived');
  });

  it('counts reported passengers, and adds no departure to the past', async () => {
    const hub = terminal([
      [0, 'D', 1],
      [40, 'D', 30],
    ]);
    const events = [{ at: 20, agent: 'hub', type: 'surge', destination: 'D', time: 30, passengers: 2 }];
    const { present } = (await departmentsOf(writeScenario({ terminals: { hub }, events }))).hub;
    const [line] = (await explain(present, { destination: 'D' })).destinations;
    expect(line).toMatchObject({ passengers: 33, extraDeparture: { time: 30 } });
  });
});

it.runIf(isLongRun).each(['hospital', 'factories', 'supply-chain', 'transit'])(
  'the %s example checks as its status says',
  async (name) => {
    for (const { present } of Object.values(await departmentsOf(quickExample(name))))
      expect((await explain(present)).cost).toBe(check(present).cost);
  },
);
