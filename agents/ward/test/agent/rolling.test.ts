import { USUAL_FAULTS } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { daysOf, inquiriesIn, loansIn, needs, sick, ward } from '../../../../test/support/hospital.ts';
import { groupsOf, settle, solver } from '../../../../test/support/scenario.ts';

const WEEK = 7 * 1440;
const rolling = (window, fix) => ({ rolling: { weeks: { window, fix } } });

const pair = (days, more = {}) =>
  ward({
    days,
    rules: { maxConsecutiveShifts: 4, minConsecutiveShifts: 2, minConsecutiveDaysOff: 2 },
    staff: ['Ada', 'Bo'],
    cover: needs(1),
    ...more,
  });

/** It must borrow on every Wednesday. */
const short = ward({ days: 21, staff: ['Amy'], cover: needs(2, { day: 'wed' }) });
const calm = ward({ days: 21, staff: ['Bea'] });

describe('a ward that rolls', () => {
  it('steps week by week, and keeps its rules across the weeks', async () => {
    const result = await settle({ wards: { a: pair(24) }, hq: rolling(2, 1) });
    expect(inquiriesIn(result, 'horizon').map(({ minute }) => (minute + 1) / WEEK)).toEqual([0, 1, 2, 3]);
    expect(result).toMatchObject({ cost: 0, agents: { a: { frozenUntil: 24 * 1440 } } });
    expect(result.agents.a.initialPlan).toEqual(result.agents.a.plan);
  });

  it('steps by as many weeks as it freezes', async () => {
    const result = await settle({ wards: { a: pair(28) }, hq: rolling(2, 2) });
    expect(inquiriesIn(result, 'horizon').map(({ minute }) => (minute + 1) / WEEK)).toEqual([0, 2]);
  });

  it('gives each step the same days and work, however long the roster', async () => {
    const stepsOver = async (days) => {
      const steps = [];
      const watched = (request) => {
        const { region, work } = request.job.options;
        if (region) steps.push([region.days.filter((day) => day * 1440 >= region.fromMinute).length, work]);
        return solver(request);
      };
      const staff = [...Array(80).keys()].map((place) => `n${place}`);
      await settle({ wards: { a: pair(days, { staff }) }, hq: rolling(2, 2) }, { solver: watched });
      return steps;
    };
    const [first] = await stepsOver(28);
    expect(first[0]).toBe(14);
    expect(await stepsOver(56)).toEqual([first, first, first, first]);
  });

  it('agrees each week’s loans before it is frozen, and none for rough weeks', async () => {
    const result = await settle({
      wards: { short, calm },
      hq: rolling(1, 1),
      events: [sick('short', 'Amy', 8)],
    });
    expect(daysOf(result.agents.calm.initialPlan, 'Bea')).toEqual([2, 9]);
    expect(loansIn(result)).toEqual(['Bea 2E short', 'Bea 9E short', 'Bea 16E short']);
  });

  it('plans round an absence in a rough week when it gets there', async () => {
    const a = ward({ days: 21, staff: [{ id: 'Ada', minHours: 168 }, 'Bo'], cover: needs(1) });
    const result = await settle({
      wards: { a },
      hq: rolling(1, 1),
      events: [sick('a', 'Ada', 16, { at: 0 })],
    });
    expect([result.cost, result.agents.a.repairs, daysOf(result.agents.a.plan, 'Bo')]).toEqual([0, [], [16]]);
  });

  it.each([
    ['under faults', { faults: USUAL_FAULTS, seed: 2 }, 3 * WEEK],
    ['with no coordinator, and then in one piece', { coordinator: undefined }, 0],
  ])('covers every shift %s', async (_, options, frozenUntil) => {
    const scenario = { wards: { short, calm }, hq: rolling(2, 1), events: [sick('short', 'Amy', 8)] };
    expect(await settle(scenario, options)).toMatchObject({ cost: 0, agents: { short: { frozenUntil } } });
  });
});

describe('a frozen week', () => {
  const demand = (agent, day, required) => ({ at: 60, agent, type: 'demand', day, shift: 'E', required });

  it.each([
    [0, [3], 100],
    [1, [2], 300],
  ])('with fix %i, leaves a nurse who is needed more on day 3 working %j', async (fix, days, cost) => {
    const cover = [...needs(1, { day: 2 }), ...needs(0, { day: 3, underWeight: 300 })];
    const a = ward({ days: 14, staff: [{ id: 'Ada', maxHours: 8 }], cover });
    const result = await settle({ wards: { a }, hq: rolling(1, fix), events: [demand('a', 3, 1)] });
    expect([daysOf(result.agents.a.plan, 'Ada'), result.cost]).toEqual([days, cost]);
  });

  it('still calls in a nurse who is off, from the ward or from a peer', async () => {
    const a = ward({ days: 21, staff: [{ id: 'Ada', minHours: 168 }, 'Amy'], cover: needs(1) });
    const events = [demand('a', 2, 2), sick('a', 'Ada', 2)];
    const result = await settle({ wards: { a, calm }, hq: rolling(1, 1), events });
    expect([daysOf(result.agents.a.plan, 'Amy'), loansIn(result)]).toEqual([[2], ['Bea 2E a']]);
  });

  it('keeps a loan that no longer pays, while a later one is undone', async () => {
    const events = [demand('short', 2, 1), demand('short', 9, 1)];
    const wards = { short: { ...short, pins: [{ staff: 'Amy', day: 'wed', shift: 'E' }] }, calm };
    const result = await settle({ wards, loans: { cost: 40 }, hq: rolling(2, 1), events });
    expect(loansIn(result)).toEqual(['Bea 2E short', 'Bea 16E short']);
  });

  it('is guarded by the auditor', async () => {
    const scenario = { wards: { a: ward({ staff: ['Ada'], cover: needs(1) }) }, hq: rolling(1, 1) };
    const report = { ...(await settle(scenario)).agents.a, id: 'a', planned: true, violations: [] };
    const auditor = (await groupsOf(scenario))[0].createAuditor();
    const moved = { ...report, plan: { assignments: report.plan.assignments.slice(0, -1) } };
    expect(auditor.inspect({ report, minute: 0, changes: [] })).toEqual([]);
    expect(auditor.inspect({ report: moved, minute: 0, changes: [] })).toMatchObject([
      { rule: 'frozen-work-stays' },
    ]);
  });
});
