import { USUAL_FAULTS } from '@parley/simulator';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { castsOf, runScenario } from './support/scenario.ts';
import { terminal } from './support/transit.ts';

const someTerminal = (destinations) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(25), fc.constantFrom(...destinations), fc.integer({ min: 1, max: 30 })), {
        minLength: 2,
        maxLength: 6,
      }),
      fc.record(
        {
          departureCost: fc.constantFrom(20, 80),
          transferMinutes: fc.nat(2),
          vehicleCapacity: fc.constant(30),
          terminalCapacity: fc.constant(40),
          fleet: fc.constantFrom(2, 4),
        },
        { requiredKeys: ['departureCost'] },
      ),
    )
    .map(([arrivals, terms]) =>
      terminal([[20, destinations[0], 5], ...arrivals], {
        ...terms,
        destinations,
        horizon: 100,
        roundTripMinutes: 12,
      }),
    );

const when = { at: fc.constantFrom(0, 8, 15), minutes: fc.integer({ min: 1, max: 9 }) };
const someEvent = fc.oneof(
  fc.record({ ...when, agent: fc.constantFrom('a', 'b'), type: fc.constant('delay'), time: fc.constant(20) }),
  fc.record({ ...when, agent: fc.constant('b'), type: fc.constant('blockage'), from: fc.constant('a') }),
  fc.record({
    at: when.at,
    agent: fc.constant('a'),
    type: fc.constant('surge'),
    destination: fc.constant('b'),
    passengers: fc.integer({ min: 1, max: 40 }),
  }),
);

const links = [
  { from: 'a', to: 'b', minutes: 4, onward: { c: 0.5, x: 0.3 } },
  { from: 'b', to: 'c', minutes: 3, onward: { y: 0.8 } },
  { from: 'c', to: 'b', minutes: 3, onward: { x: 1 } },
];

const someNetwork = fc.record({
  terminals: fc.record({ a: someTerminal(['b']), b: someTerminal(['c', 'x']), c: someTerminal(['b', 'y']) }),
  links: fc.constant(links),
  vehicleLoans: fc.record({ cost: fc.nat(10), minutes: fc.nat(3) }),
  settings: fc.constant({ a: { effort: 0.2 }, b: { effort: 0.2 }, c: { effort: 0.2 } }),
  hq: fc.record({
    rolling: fc.constantFrom(undefined, undefined, { lookahead: 80, fix: 1 }),
    repair: fc.record({ policy: fc.constantFrom('match-up', 'push-back', 'replan') }),
  }),
  events: fc.array(someEvent, { maxLength: 3 }),
});

it('made-up networks account for every passenger and settle, under loss, repeats, partitions and crashes', async () => {
  const strategies = fc.constantFrom('ecnp', 'ecnp', 'ecnp', 'cnp', 'isolated', 'central');
  const property = fc.asyncProperty(someNetwork, fc.nat(), strategies, async (scenario, seed, strategy) => {
    expect(await runScenario(scenario, { seed, strategy, faults: USUAL_FAULTS })).toMatchObject({
      settled: true,
      violations: [],
    });
  });
  await fc.assert(property, {
    seed: 5,
    numRuns: Number(process.env.PARLEY_FAULTY_RUNS ?? 3),
    endOnFailure: true,
  });
});

it('the auditor catches a terminal that loses passengers', async () => {
  const scenario = {
    terminals: { hub: terminal([[5, 'D', 10]]) },
    events: [{ at: 9, agent: 'hub', type: 'surge', destination: 'D', passengers: 3 }],
  };
  const [cast] = await castsOf(scenario);
  const deaf = (agent) => ({
    ...agent,
    react: (draft, input, turn) => input.type === 'event' || agent.react(draft, input, turn),
  });
  const departments = cast.departments.map((each) => ({
    ...each,
    createAgent: (options) => deaf(each.createAgent(options)),
  }));
  const { violations } = await runScenario(scenario, { casts: [{ ...cast, departments }] });
  expect(violations[0]).toMatchObject({
    rule: 'hard-rules-kept',
    message: expect.stringContaining('3 of the passengers for D'),
  });
});
