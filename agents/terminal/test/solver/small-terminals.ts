import { Random } from '@parley/anytime';
import { atMinute, evaluate, type TerminalProblem } from '../../model/index.ts';

export const terminalOf = (
  terms: Partial<TerminalProblem> & Pick<TerminalProblem, 'horizon' | 'destinations' | 'arrivals'>,
): TerminalProblem => ({
  waitingCost: 1,
  transferMinutes: 0,
  fleetChanges: [],
  pins: [],
  ...terms,
});

/** Wagner and Whitin's example of 1958, with time reversed. */
export const WAGNER_WHITIN = terminalOf({
  horizon: 12,
  destinations: [
    { id: 'D', roundTripMinutes: 0, departureCost: [114, 98, 110, 119, 86, 105, 114, 98, 101, 102, 102, 85] },
  ],
  arrivals: [56, 79, 67, 45, 67, 34, 26, 61, 61, 36, 29, 69].map((passengers, time) => ({
    time,
    destination: 'D',
    passengers,
  })),
});

export const MODELS = ['no capacity', 'vehicle capacity', 'shared terminal', 'operating rules'] as const;

/** Each model adds to the one before. Some of these have no legal timetable. */
export function smallTerminal(model: (typeof MODELS)[number], seed: number): TerminalProblem {
  const random = new Random(seed);
  const level = MODELS.indexOf(model);
  const horizon = level < 2 ? 9 : 6;
  const series = (least: number, spread: number) =>
    Array.from({ length: horizon }, () => least + random.below(spread));
  const ids = level < 2 ? ['A'] : ['A', 'B'];
  return terminalOf({
    horizon,
    waitingCost: series(0, 4),
    destinations: ids.map((id) => ({
      id,
      departureCost: series(1, 12),
      roundTripMinutes: 1 + random.below(3),
      ...(level > 0 && { vehicleCapacity: series(2, 3) }),
    })),
    arrivals: ids.flatMap((destination) =>
      series(0, level < 2 ? 4 : 3)
        .slice(0, -2)
        .map((passengers, time) => ({ time, destination, passengers })),
    ),
    ...(level > 1 && { terminalCapacity: series(2, 3) }),
    ...(level > 2 && {
      fleet: 2,
      transferMinutes: random.below(2),
      longestWait: 3 + random.below(2),
      pins: [{ destination: 'A', time: random.below(horizon) }],
    }),
  });
}

type Departures = { destination: string; time: number; passengers: number }[];

/** Tries every load of every vehicle. Of plans that have done the same so far, only the cheapest goes on. */
export function leastCostByEnumeration(problem: TerminalProblem): number {
  const { horizon, destinations, arrivals, fleet } = problem;
  let plans: Departures[] = [[]];
  for (let time = 0; time < horizon; time++) {
    for (const { id: destination, vehicleCapacity } of destinations) {
      const come = arrivals.filter((each) => each.destination === destination && each.time <= time);
      const most = Math.min(
        atMinute(vehicleCapacity, time),
        come.reduce((sum, { passengers }) => sum + passengers, 0),
      );
      plans = plans.flatMap((plan) => [
        plan,
        ...Array.from({ length: most + 1 }, (_, passengers) => [...plan, { destination, time, passengers }]),
      ]);
    }
    const pins = problem.pins.filter((pin) => pin.time <= time);
    const cheapest = new Map<string, { cost: number; departures: Departures }>();
    for (const departures of plans) {
      const { cost, violations, destinations: lines } = evaluate({ ...problem, pins }, { departures });
      if (violations.some(({ rule }) => rule !== 'stranded' || time === horizon - 1)) continue;
      const away =
        fleet === undefined
          ? []
          : departures.filter((each) => each.time > time - 2).map((each) => each.destination + each.time);
      const key = [lines.map(({ passengers }) => passengers), away].join();
      if (cost < (cheapest.get(key)?.cost ?? Infinity)) cheapest.set(key, { cost, departures });
    }
    plans = [...cheapest.values()].map(({ departures }) => departures);
  }
  return Math.min(...plans.map((departures) => evaluate(problem, { departures }).cost));
}
