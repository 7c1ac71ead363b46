import { Random } from '@parley/anytime';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluate as evaluateShop } from '../agents/site/model/index.ts';
import { cannotEndBy, findClash as findClashShop, solve as solveShop } from '../agents/site/solver/index.ts';
import { operationOf, orderOf, shopOf, shops } from '../agents/site/test/solver/shops.ts';
import { evaluate as evaluateDepartures } from '../agents/terminal/model/index.ts';
import { solve as solveDepartures } from '../agents/terminal/solver/index.ts';
import {
  leastCostByEnumeration,
  smallTerminal,
  terminalOf,
} from '../agents/terminal/test/solver/small-terminals.ts';
import { evaluate as evaluateRoster } from '../agents/ward/model/index.ts';
import { solve as solveRoster } from '../agents/ward/solver/index.ts';
import {
  bruteForce,
  daily,
  hard,
  legalLines,
  nurse,
  randomWard,
  roster as rosterOf,
  ward,
} from '../agents/ward/test/solver/support.ts';
import { ask } from '../packages/cli/src/explain/ask.ts';
import { runCommand } from './support/command.ts';

const seeds = (count) => [...Array(count).keys()];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const textsOf = ({ clashes }) => clashes.flatMap(({ rules }) => rules.map(({ text }) => text));

async function explain(kind, problem, plan, question = {}) {
  const { result, sections } = await ask({ kind, problem }, question)(
    { kind, problem, plan },
    Date.now() + 100_000,
  );
  return { ...result, text: sections.filter(Boolean).join('\n') };
}

describe('a ward', () => {
  const applied = ({ assignments }, changes) => ({
    assignments: [
      ...assignments.filter(
        (cell) => !changes.some(({ staff, day }) => staff === cell.staff && day === cell.day),
      ),
      ...changes.flatMap(({ staff, day, to }) => (to ? { staff, day, ...to } : [])),
    ],
  });

  it('finds the colleague who frees a nurse for the gap, and names what bars the others', async () => {
    const staff = [nurse('Ann', { maxMinutes: hard(480) }), nurse('Bo'), nurse('Cy')];
    const problem = ward(2, staff, {
      cover: daily(2, 'E', 1),
      requests: [
        { staff: 'Bo', day: 1, wanted: false, weight: 'hard' },
        { staff: 'Bo', day: 0, wanted: false, weight: 7 },
      ],
      absences: [0, 1].map((day) => ({ staff: 'Cy', day, missed: null })),
    });
    const { gaps, text } = await explain('ward', problem, rosterOf({ Ann: 'E.' }), { day: '1' });
    expect(gaps[0].candidates).toMatchObject([
      {
        staff: 'Ann',
        direct: { breaks: [{ rule: 'maxMinutes' }] },
        ownLine: { costChange: 0 },
        withColleagues: { costChange: -93 },
      },
      { staff: 'Bo', barredBy: ['day 1 off'] },
      { staff: 'Cy', barredBy: ['absent that day'] },
    ]);
    expect(text).toContain('Ann can take it, with 2 other changes. The roster then costs 93 less.');
    expect(text).toContain('Mon 0: Bo takes shift E from Ann.');
  });

  it('quotes the cost that each suggestion has, and bars only nurses who have no legal line', async () => {
    const seen = new Set();
    for (const seed of seeds(12)) {
      const problem = randomWard(seed, { days: 3, nurses: 3 });
      const { plan, gaps, feasible, cost } = await solveRoster(problem, { seed, work: 5 });
      if (!feasible || gaps.length === 0) continue;
      const answer = await explain('ward', problem, plan, { day: `${gaps[0].day}` });
      for (const { day, shift, skill, candidates } of answer.gaps) {
        const isOnPost = (cell) => cell.day === day && cell.shift === shift && cell.skill === skill;
        for (const { staff, barredBy, cutShort: _, ...ways } of candidates) {
          const lines = barredBy
            ? legalLines(
                problem,
                problem.staff.find(({ id }) => id === staff),
              )
            : [];
          expect(lines.flat().filter(isOnPost)).toEqual([]);
          for (const [name, way] of Object.entries(ways)) {
            const changed = applied(plan, way.changes);
            expect(evaluateRoster(problem, changed)).toMatchObject({
              cost: way.cost,
              feasible: way.breaks.length === 0,
            });
            expect(way.costChange).toBeCloseTo(way.cost - cost);
            expect(changed.assignments.filter(isOnPost).map((cell) => cell.staff)).toContain(staff);
            seen.add(name);
          }
        }
      }
    }
    expect([...seen].sort()).toEqual(['direct', 'ownLine', 'withColleagues']);
  });

  it('narrows hard cover down to what the staff cannot give', async () => {
    const staff = [
      nurse('Ann', { maxConsecutiveShifts: hard(1), maxWeekends: hard(1) }),
      nurse('Bo', { maxWeekends: hard(1) }),
    ];
    const cover = daily(7, 'E', 1, { underWeight: 'hard' }).map((row) =>
      [2, 3].includes(row.day) ? { ...row, required: 2 } : row,
    );
    const answer = await explain('ward', ward(7, staff, { cover }), rosterOf({}));
    expect(answer).toMatchObject({ legalPlanExists: false, clashes: [{ proven: true, minimal: true }] });
    expect(textsOf(answer)).toEqual([
      'at least 2 nurses on shift E on day 2',
      'at least 2 nurses on shift E on day 3',
      'at most 1 shift in a row',
    ]);
    expect(answer.text).toContain('at least 2 nurses on shift E on days 2 to 3');
    const { text } = await explain(
      'ward',
      ward(7, [nurse('Ann', { maxMinutes: hard(960) })], { cover }),
      rosterOf({}),
    );
    expect(text).toContain('Hard cover needs 72 hours in all. The staff may work at most 16 hours.');
  });

  it('agrees with enumeration on whether a legal roster exists', async () => {
    const verdicts = new Set();
    for (const seed of seeds(10)) {
      const made = randomWard(seed, { days: 3, nurses: 2, skills: false });
      const problem = {
        ...made,
        cover: made.cover.map((row, place) => (place % 3 ? row : { ...row, underWeight: 'hard' })),
      };
      const { legalPlanExists } = await explain('ward', problem, rosterOf({ nobody: 'E' }));
      expect(legalPlanExists, `seed ${seed}`).toBe(bruteForce(problem) < Infinity);
      verdicts.add(legalPlanExists);
    }
    expect(verdicts.size).toBe(2);
  });
});

describe('a shop', () => {
  const samples = (count) =>
    fc.sample(shops({ mostOrders: 3, mostOperations: 3, hasBreaks: true }), { seed: 2, numRuns: count });

  it('says who is ahead of a late order, and what putting it first costs', async () => {
    const lathe = { id: 'M', otherSetupMinutes: 2, downtime: [{ start: 10, end: 15 }] };
    const problem = shopOf(
      'cost',
      [lathe],
      [
        orderOf('A', [operationOf({ M: 10 })], { due: 10, tardinessCost: 5 }),
        orderOf('B', [operationOf({ M: 4 }, { family: 'b' })], { release: 3, due: 7 }),
      ],
    );
    const { plan } = solveShop(problem, { seed: 1, work: 5 });
    const { orders, text } = await explain('shop', problem, plan, { order: 'B' });
    expect(orders[0]).toMatchObject({
      alone: { end: 7, proven: true },
      first: { end: 7, costChange: 5 * 15 - 14 },
    });
    expect(text).toContain('Order B is 14 minutes late.');
    expect(text).toContain(
      'waits for M: behind A (7 minutes), machine closed or down (5 minutes), setups (2 minutes)',
    );
  });

  it('accounts for every minute up to the end, and quotes the costs of real plans', async () => {
    let earlier = 0;
    for (const problem of samples(3)) {
      const { plan, feasible } = solveShop(problem, { seed: 1, work: 2 });
      if (!feasible) continue;
      const [{ chain, end, alone, first, onTime }] = (await explain('shop', problem, plan, { order: 'J1' }))
        .orders;
      expect([...chain.map((link) => link.start), end ?? 0]).toEqual([0, ...chain.map((link) => link.end)]);
      for (const link of chain) expect(link.idleMinutes ?? 0).toBeGreaterThanOrEqual(0);
      for (const other of [first, onTime].filter(Boolean)) {
        expect(evaluateShop(problem, other.plan)).toMatchObject({ feasible: true, cost: other.cost });
        earlier += 1;
      }
      if (first) expect(first.end).toBe(alone.end);
    }
    expect(earlier).toBeGreaterThan(0);
  });

  it('names the deadlines and pins that clash, with and without a count of minutes', async () => {
    const job = (id, deadline, more) => orderOf(id, [operationOf({ M: 5 }, more)], { deadline });
    const clashOf = (...orders) => explain('shop', shopOf('cost', ['M'], orders), { operations: [] });
    const overloaded = await clashOf(job('A', 8), job('B', 50), job('C', 9));
    expect(textsOf(overloaded)).toEqual(['order A ends by minute 8', 'order C ends by minute 9']);
    expect(overloaded.text).toContain(
      'From minute 0 to 9, 10 minutes of work must be done on M. There is time for 9.',
    );
    const split = await clashOf(job('A', 12), job('B', 50, { pin: { machine: 'M', start: 3 } }));
    expect(split).toMatchObject({
      legalPlanExists: false,
      clashes: [{ minimal: true, rules: [{ order: 'A' }, { rule: 'pin' }] }],
    });
  });

  it('never proves a clash among deadlines and pins that a real plan keeps', async () => {
    const random = new Random(1);
    for (const loose of samples(25)) {
      const made = { ...loose, orders: loose.orders.map(({ rejectionCost: _, ...order }) => order) };
      const { plan, feasible, orders: ends } = solveShop(made, { seed: 1, work: 2 });
      if (!feasible) continue;
      const orders = made.orders.map((order, place) => ({
        ...order,
        deadline: ends[place].end,
        operations: order.operations.map((operation) => {
          const { machine, start } = plan.operations.find(
            (each) => each.order === order.id && each.operation === operation.id,
          );
          return {
            ...operation,
            interruptible: false,
            ...(random.below(4) === 0 && { pin: { machine, start } }),
          };
        }),
      }));
      if (!evaluateShop({ ...made, orders }, plan).feasible) continue;
      expect((await findClashShop({ ...made, orders }))?.proven ?? false).toBe(false);
      for (const order of orders) expect(cannotEndBy({ ...made, orders }, order, order.deadline)).toBe(false);
    }
  });
});

describe('a terminal', () => {
  it("splits the evaluator's waiting into its causes, and quotes real timetables", async () => {
    const verdicts = new Set();
    for (const seed of [4, 5, 6, 7]) {
      const problem = smallTerminal('operating rules', seed);
      const { plan, feasible, destinations } = await solveDepartures(problem, { seed, work: 50 });
      const answer = await explain('terminal', problem, plan, feasible ? { destination: 'A' } : {});
      verdicts.add(feasible);
      if (!feasible) {
        expect([answer.legalPlanExists, leastCostByEnumeration(problem)]).toEqual([false, Infinity]);
        continue;
      }
      const [{ transferMinutes, timetableMinutes, leftBehindMinutes, extraDeparture }] = answer.destinations;
      expect(sum([transferMinutes, timetableMinutes, leftBehindMinutes])).toBe(
        destinations[0].waitingMinutes,
      );
      if (!extraDeparture) continue;
      const { cost, breaks } = extraDeparture;
      expect(evaluateDepartures(problem, extraDeparture.plan)).toMatchObject({ cost, violations: breaks });
    }
    expect(verdicts.size).toBe(2);
  });

  it('names the limits that clash', async () => {
    const problem = terminalOf({
      horizon: 30,
      fleet: 1,
      longestWait: 5,
      terminalCapacity: 50,
      destinations: ['A', 'B', 'C'].map((id) => ({ id, departureCost: 1, roundTripMinutes: 10 })),
      arrivals: [0, 2, 25].map((time, place) => ({ time, destination: 'ABC'[place], passengers: 3 })),
    });
    const answer = await explain('terminal', problem, { departures: [] });
    expect(answer.clashes).toMatchObject([{ proven: true, minimal: true }]);
    expect(textsOf(answer)).toEqual([
      'all passengers for A leave',
      'all passengers for B leave',
      'the fleet of 1',
      'the longest wait of 5 min',
    ]);
  });
});

it('plans first when no plan is given, and refuses a question about another kind', async () => {
  const file = 'examples/factories/northgate.yaml';
  const { status, stdout } = await runCommand('explain', file, '--work', '5', '--json');
  const { orders, plan } = JSON.parse(stdout);
  expect([status, orders[0].causes.length > 0, plan.operations.length > 0]).toEqual([0, true, true]);
  expect(() => ask({ kind: 'shop' }, { day: '1' })).toThrow(
    '--day asks about a ward, but the file is a shop',
  );
});
