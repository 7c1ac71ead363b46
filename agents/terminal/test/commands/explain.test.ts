import { describe, expect, it } from 'vitest';
import { explain, sum, textsOf } from '../../../../test/support/explain.ts';
import { evaluate as evaluateDepartures } from '../../model/index.ts';
import { solve as solveDepartures } from '../../solver/index.ts';
import { leastCostByEnumeration, smallTerminal, terminalOf } from '../solver/small-terminals.ts';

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
