import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '@parley/anytime';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../agents/site/solver/index.ts';
import { shops } from '../agents/site/test/solver/shops.ts';
import { randomRoster, randomWard } from '../agents/ward/test/solver/support.ts';
import { check, isInputError } from '../packages/cli/src/api/index.ts';
import { checkResult } from '../packages/cli/src/check/check-result.ts';
import { describeScore } from '../packages/cli/src/check/describe-score.ts';
import { scorePlan } from '../packages/cli/src/check/score-plan.ts';
import { comparePlans } from '../packages/cli/src/diff/compare-plans.ts';
import { readPlanned, readProblem } from '../packages/cli/src/problem-files.ts';
import { runCommand } from './support/command.ts';
import { testFolder } from './support/scenario.ts';

const WARD = `kind: ward
start: 2026-03-02
days: 2
shifts: [{ id: E, start: "07:00", end: "15:00" }, { id: L, start: "15:00", end: "23:00" }]
rules: { barred: [{ first: L, next: E }] }
underWeight: 100
overWeight: 1
staff: [{ id: Ann }, { id: Bo }]
cover: [{ shift: E, required: 1 }, { shift: L, required: 1 }]
requests: [{ staff: Bo, day: 1, wanted: false, weight: 3 }]`;
const SHOP = `kind: shop
machines: [M1, M2]
orders:
  - { id: J1, due: 4, tardinessCost: 2, operations: [{ durations: { M1: 5, M2: 5 } }] }
  - { id: J2, due: 9, earlinessCost: 1, operations: [{ durations: { M1: 3 } }] }`;
const TERMINAL = `kind: terminal
horizon: 9
departureCost: 10
arrivals: [{ time: 0, destination: D, passengers: 4 }, { time: 5, destination: D, passengers: 2 }]`;

const shifts = (...cells) => ({
  assignments: cells
    .map((cell) => cell.split(' '))
    .map(([staff, day, shift, ward]) => ({ staff, day: +day, shift, ward })),
});
const FULL = shifts('Ann 0 E', 'Ann 1 E', 'Bo 0 L', 'Bo 1 L');
const step = (order, machine, start, end) => ({ order, operation: '1', machine, start, end });
const trips = (...pairs) => ({
  departures: pairs.map(([time, passengers]) => ({ destination: 'D', time, passengers })),
});
const total = (parts) => parts.reduce((sum, { cost }) => sum + cost, 0);

function written(problem, plan, name = 'plan') {
  const paths = ['icu.yaml', name].map((each) => join(testFolder(), each));
  writeFileSync(paths[0], problem);
  writeFileSync(paths[1], typeof plan === 'string' ? plan : JSON.stringify(plan));
  return paths;
}

async function compared(problem, before, after) {
  const file = await readProblem(written(problem, '')[0]);
  const { result, sections } = comparePlans({ ...file, plan: before }, { ...file, plan: after });
  return { ...result, text: sections.join('\n') };
}

describe('check', () => {
  const xml = (id, day, shift) =>
    `<Roster><Employee ID="${id}"><Assign><Day>${day}</Day><Shift>${shift}</Shift></Assign></Employee></Roster>`;

  it.each([
    ['a bare plan', FULL, 3],
    ['a result of solve', { cost: 0, plan: FULL }, 3],
    ['YAML with dates', 'assignments: [{ staff: Bo, day: 2026-03-03, shift: L }]', 303],
    ['XML', xml('Bo', 1, 'L'), 303],
    ['a grid without names', '\tE\r\n\t\r\n', 300],
  ])('reads %s', async (_, plan, cost) => {
    expect(await check(...written(WARD, plan))).toMatchObject({ feasible: true, cost });
  });

  it.each([
    [WARD, shifts('Ann 0 E', 'Ann 0 L'), 'oneShiftPerDay'],
    [WARD, shifts('Ann 7 E'), 'unknownDay'],
    [SHOP, { operations: [step('J1', 'M1', 0, 5), step('J2', 'M1', 4, 7)] }, 'overlap'],
    [SHOP, { operations: [step('J1', 'M1', 0, 5)] }, 'planned-once'],
    [TERMINAL, trips([0, 4]), 'stranded'],
  ])('scores a plan that breaks a rule (%#)', async (problem, plan, rule) => {
    expect(await check(...written(problem, plan))).toMatchObject({ feasible: false, violations: [{ rule }] });
  });

  it.each([
    [WARD, shifts('Anne 0 E'), /assignments\[0\]\.staff: unknown nurse "Anne"; did you mean "Ann"/],
    [WARD, xml('Ann', 0, 'N'), /:1: unknown shift "N"/],
    [WARD, xml('Ann', 0, 'E').slice(0, -4), /not valid XML/],
    [WARD, 'E\tE\n', /1 rows, but the ward has 2 nurses/],
    [WARD, trips([0, 4]), /plan of a terminal, but the first file is a ward/],
    [SHOP, { operations: [step('J1', 'M9', 0, 5)] }, /unknown machine "M9"/],
    [SHOP, SHOP, /looks like a problem/],
  ])('refuses what is not a plan for the problem (%#)', async (problem, plan, message) => {
    const error = await check(...written(problem, plan)).catch((thrown) => thrown);
    expect([isInputError(error), error.message]).toEqual([true, expect.stringMatching(message)]);
  });

  it("counts a lent shift for the nurse's rules, and a borrowed one for cover", async () => {
    const own = shifts('Ann 0 E icu', 'Ann 1 E icu', 'Bo 0 L icu', 'Bo 1 L east');
    const agents = { icu: { plan: own }, east: { plan: shifts('Ann 1 L icu', 'Cy 0 E east') } };
    expect((await check(...written(WARD, own, 'icu.plan.json'))).cost).toBe(103);
    expect(await check(...written(WARD, { agents }))).toMatchObject({ feasible: true, cost: 3 });
  });

  it('lists the orders that a site took on in a run, which its file lacks', async () => {
    const plan = { operations: [step('J1', 'M2', 0, 5), step('J2', 'M1', 6, 9), step('J9', 'M1', 0, 5)] };
    const { violations, notices } = await check(...written(SHOP, { agents: { north: { plan } } }));
    expect(violations).toMatchObject([{ rule: 'unknown', order: 'J9' }]);
    expect(notices).toEqual([expect.stringContaining('events and transfers are left out')]);
  });

  it('scores or refuses a damaged plan, and fails in no other way', async () => {
    const random = new Random(1);
    const marks = ['', '-', '9999999', '.5', 'null', '"', '<', '[', '\t', '\n'];
    const outcomes = new Set();
    for (const [problem, plan] of [
      [WARD, JSON.stringify(FULL)],
      [WARD, xml('Bo', 1, 'L')],
      [WARD, 'E\tE\nL\tL\n'],
      [SHOP, JSON.stringify({ operations: [step('J1', 'M1', 0, 5)] })],
      [TERMINAL, JSON.stringify(trips([0, 4], [5, 2]))],
    ]) {
      const [path, planPath] = written(problem, plan);
      const file = await readProblem(path);
      for (let round = 0; round < 20; round++) {
        const place = random.below(plan.length);
        writeFileSync(
          planPath,
          plan.slice(0, place) + marks[random.below(marks.length)] + plan.slice(place + random.below(2)),
        );
        const outcome = await readPlanned(file, path, planPath, { notify: () => {} })
          .then((planned) => describeScore(planned, scorePlan(planned)) && 'scored')
          .catch((error) => (isInputError(error) ? 'refused' : error));
        outcomes.add(outcome);
      }
    }
    expect(outcomes).toEqual(new Set(['scored', 'refused']));
  });

  it('gives parts that add up to the cost', () => {
    const addsUp = (planned, list) => {
      const result = checkResult(planned, scorePlan(planned));
      for (const parts of [result.byRule, result[list], result[list].flatMap(({ rules }) => rules)])
        expect(total(parts)).toBeCloseTo(result.cost, 6);
    };
    for (let seed = 0; seed < 20; seed++) {
      const problem = randomWard(seed, { days: 7, nurses: 3 });
      addsUp({ kind: 'ward', problem, plan: randomRoster(seed, problem) }, 'byStaff');
    }
    for (const problem of fc.sample(shops({ mostOrders: 4, mostOperations: 3 }), { seed: 1, numRuns: 20 }))
      addsUp({ kind: 'shop', problem, plan: solve(problem, { seed: 1, work: 1 }).plan }, 'byOrder');
  });

  it('prints one document, and exits with 1 for an illegal plan', async () => {
    const { status, stdout } = await runCommand('check', ...written(TERMINAL, trips([2, 4])), '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      feasible: false,
      cost: 24,
      lowerBound: null,
      plan: trips([2, 4]),
      byDestination: [
        {
          destination: 'D',
          broken: 1,
          rules: [
            { rule: 'waiting', cost: 14 },
            { rule: 'departures', cost: 10 },
          ],
        },
      ],
    });
  });
});

describe('diff', () => {
  it('tells swaps and hand-overs, with the rules that they break', async () => {
    const diff = await compared(WARD, FULL, shifts('Ann 0 L', 'Bo 0 E', 'Ann 1 E'));
    expect(diff).toMatchObject({
      costChange: 97,
      broken: [{ rule: 'succession', staff: 'Ann' }],
      byStaff: [
        { staff: null, costChange: 100 },
        { staff: 'Bo', costChange: -3 },
      ],
    });
    expect(diff.text).toContain('Mon 2026-03-02: Ann and Bo swap');
    expect((await compared(WARD, shifts('Bo 1 L'), shifts('Ann 1 L'))).text).toContain(
      'Ann takes shift L from Bo',
    );
  });

  it('tells moved operations, and what they mend', async () => {
    const plans = ['M1', 'M2'].map((machine) => ({
      operations: [
        step('J1', machine, 0, 5),
        step('J2', 'M1', machine === 'M1' ? 4 : 6, machine === 'M1' ? 7 : 9),
      ],
    }));
    const diff = await compared(SHOP, ...plans);
    expect(diff).toMatchObject({
      mended: [{ rule: 'overlap' }],
      byRule: [{ rule: 'earliness', costChange: -2 }],
    });
    expect(diff.text).toMatch(
      /J1, operation 1 moves from M1 to M2.\n.*J2, operation 1 starts 2 minutes later/,
    );
  });

  it('takes the nearest new departure for the one that moved', async () => {
    const diff = await compared(TERMINAL, trips([6, 6]), trips([0, 4], [5, 2]));
    expect(diff.changes.map(({ from, to }) => [from?.time, to.time])).toEqual([
      [undefined, 0],
      [6, 5],
    ]);
    expect(diff.costChange).toBe(-16);
  });
});
