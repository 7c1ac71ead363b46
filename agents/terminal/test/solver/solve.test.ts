import { describe, expect, it } from 'vitest';
import { evaluate } from '../../model/index.ts';
import { Draft, findImpossibilities, replan, solve } from '../../solver/index.ts';
import {
  leastCostByEnumeration,
  MODELS,
  smallTerminal,
  terminalOf,
  WAGNER_WHITIN,
} from './small-terminals.ts';

const timesOf = ({ departures }) => departures.map(({ time }) => time);
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);

it("gives 864 on Wagner and Whitin's example", async () => {
  const { cost, lowerBound, plan } = await solve(WAGNER_WHITIN, { seed: 1, work: 1 });
  expect({ cost, lowerBound, times: timesOf(plan) }).toEqual({
    cost: 864,
    lowerBound: 864,
    times: [1, 2, 4, 7, 9, 11],
  });
});

it.each(MODELS)('finds and proves the enumerated optimum with %s', async (model) => {
  const optima = [];
  for (const seed of seeds(6)) {
    const problem = smallTerminal(model, seed);
    const least = leastCostByEnumeration(problem);
    const { feasible, cost, lowerBound } = await solve(problem, { seed, work: 1000 });
    expect(feasible ? [cost, lowerBound] : [Infinity, Infinity], `seed ${seed}`).toEqual([least, least]);
    optima.push(least);
  }
  expect(optima.filter(Number.isFinite).length).toBeGreaterThan(2);
});

it('keeps its priced bound below the optimum, where the terminal is too large for the integer programme', async () => {
  for (const seed of seeds(6)) {
    const small = smallTerminal(seed % 2 ? 'shared terminal' : 'operating rules', seed);
    const idle = Array.from({ length: 100 }, (_, place) => ({
      id: `idle ${place}`,
      departureCost: 5,
      roundTripMinutes: 1,
    }));
    const least = (await solve(small, { seed, work: 1000 })).lowerBound ?? Infinity;
    const { lowerBound } = await solve(
      { ...small, destinations: [...small.destinations, ...idle] },
      { seed, work: 40 },
    );
    expect(lowerBound ?? 0).toBeLessThanOrEqual(least);
  }
});

it('prices a legal draft as the evaluator does', () => {
  for (const seed of seeds(40)) {
    const problem = smallTerminal(MODELS[seed % MODELS.length], seed);
    const plan = replan(problem, { seed, work: 1 });
    const [{ feasible, cost }, draft] = [evaluate(problem, plan), new Draft(problem, plan)];
    expect(draft.cost < draft.model.penalty && draft.cost).toBe(feasible && cost);
  }
});

describe('going on from a timetable', () => {
  const start = replan(WAGNER_WHITIN, { seed: 1 });
  const surged = {
    ...WAGNER_WHITIN,
    arrivals: [...WAGNER_WHITIN.arrivals, { time: 5, destination: 'D', passengers: 100 }],
  };

  it('leaves what has left, and moves nothing that saves less than a change costs', () => {
    const after = (options) => timesOf(replan(surged, { seed: 1, start, fromMinute: 5, ...options }));
    expect(after({})).toEqual([1, 2, 4, 5, 8, 11]);
    expect(after({ home: start, changeCost: 50 })).toEqual([1, 2, 4, 5, 7, 9, 11]);
    expect(after({ home: start, changeCost: 500 })).toEqual(timesOf(start));
    expect(after({ scope: { destinations: ['D'], until: 8 } }).slice(-2)).toEqual([9, 11]);
  });
});

describe('evaluate', () => {
  const problem = terminalOf({
    horizon: 10,
    transferMinutes: 1,
    longestWait: 5,
    fleet: 1,
    terminalCapacity: 9,
    destinations: [{ id: 'A', departureCost: 10, vehicleCapacity: 8, roundTripMinutes: 3 }],
    arrivals: [{ time: 0, destination: 'A', passengers: 10 }],
    pins: [{ destination: 'A', time: 1 }],
  });
  const planOf = (...loads) => ({
    departures: loads.map(([time, passengers]) => ({ destination: 'A', time, passengers })),
  });

  it('counts departures and all waiting, the transfer included', () => {
    expect(evaluate(problem, planOf([1, 8], [4, 2]))).toMatchObject({ feasible: true, cost: 20 + 8 + 8 });
  });

  it.each([
    [planOf([1, 8], [3, 2]), ['fleet']],
    [planOf([1, 10]), ['vehicle-capacity', 'terminal-capacity']],
    [planOf([1, 8], [6, 2]), ['longest-wait']],
    [planOf([1, 8], [4, 3]), ['passengers']],
    [planOf([2, 8], [5, 2]), ['pin']],
    [planOf([1, 8], [10, 2]), ['timetable', 'stranded']],
  ])('finds what is wrong with %j', (plan, rules) => {
    expect(evaluate(problem, plan).violations.map(({ rule }) => rule)).toEqual(rules);
  });

  it('names the destination and the minutes of demand that can never leave in time', () => {
    const arrivals = [8, 9].map((time) => ({ time, destination: 'A', passengers: 10 }));
    expect(findImpossibilities(problem)).toEqual([]);
    expect(findImpossibilities({ ...problem, arrivals })).toMatchObject([
      { message: '12 of the passengers for A who arrive from minute 8 to 9 have not left by minute 9' },
    ]);
  });
});

it('leaves a vehicle for a later pin of any line', () => {
  const destinations = ['A', 'B'].map((id) => ({ id, departureCost: 10, roundTripMinutes: 5 }));
  const problem = terminalOf({
    horizon: 30,
    fleet: 1,
    destinations,
    arrivals: [{ time: 9, destination: 'A', passengers: 20 }],
    pins: [{ destination: 'B', time: 13 }],
  });
  expect(timesOf(replan(problem, { seed: 1, work: 0 }))).toEqual([13, 18]);
});
