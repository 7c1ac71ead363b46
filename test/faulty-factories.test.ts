import { USUAL_FAULTS } from '@parley/simulator';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arrives, order, site } from './support/factory.ts';
import { castsOf, runScenario } from './support/scenario.ts';

const IDS = ['a', 'b'];
const machine = fc.constantFrom('M1', 'M2');
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

const operation = fc.record({
  durations: fc.dictionary(machine, fc.nat(8), { minKeys: 1 }),
  family: sometimes(fc.constantFrom('red', 'blue')),
  resumable: fc.boolean(),
  interruptible: fc.boolean(),
  inventoryCost: fc.constantFrom(0, 0, 0.25),
});

const someOrder = fc.record({
  due: fc.nat(30),
  tardinessCost: fc.constantFrom(1, 3, 40),
  earlinessCost: fc.constantFrom(0, 0, 1),
  rejectionCost: fc.constantFrom(undefined, undefined, undefined, 20, 150),
  operations: fc.array(operation, { minLength: 1, maxLength: 3 }),
});

const someMachine = (id) =>
  fc.record({
    id: fc.constant(id),
    setupMinutes: fc.nat(2),
    cycle: sometimes(fc.constant({ minutes: 16, working: [{ start: 1, end: 13 }] })),
  });

const someSite = fc
  .tuple(
    someMachine('M1'),
    someMachine('M2'),
    fc.array(someOrder, { maxLength: 4 }),
    fc.constantFrom('cost', 'cost', 'makespan', 'completion'),
  )
  .map(([one, other, orders, objective]) =>
    site(
      [one, other],
      orders.map((each, place) => ({ id: `J${place}`, ...each })),
      { objective, transport: [{ from: 'M1', to: 'M2', minutes: 1 }] },
    ),
  );

const when = { at: fc.constantFrom(0, 3, 7, 12), agent: fc.constantFrom(...IDS) };
const someEvent = fc.oneof(
  fc.record({
    ...when,
    type: fc.constantFrom('order', 'order', 'quote'),
    order: someOrder,
    deadline: sometimes(fc.nat(40)),
  }),
  fc.record({ ...when, type: fc.constant('breakdown'), machine, duration: fc.integer({ min: 1, max: 9 }) }),
  fc.record({ ...when, type: fc.constant('overrun'), machine, minutes: fc.integer({ min: 1, max: 9 }) }),
  fc.record({ ...when, type: fc.constantFrom('started', 'finished'), machine }),
  fc.record({ ...when, type: fc.constant('cancel') }),
  fc.record({ ...when, type: fc.constant('pin'), operation: fc.constant('1') }),
  fc.record({ ...when, type: fc.constant('material'), until: fc.nat(30) }),
);

const someCoordinator = fc.record({
  rolling: fc.constantFrom(undefined, undefined, { lookahead: 5, window: 2, fix: 1 }),
  repair: fc.record({ policy: fc.constantFrom('match-up', 'match-up', 'push-back', 'replan') }),
});

/** Events about an order get one that their site has. In a chain, each site's first order is a part of the next's. */
function fitted({ isChain, sites, events, ...scenario }) {
  const canLink = Object.values(sites).every(({ orders }) => orders.length > 0);
  const supplies =
    isChain && canLink
      ? [{ from: { agent: 'a', order: 'J0' }, to: { agent: 'b', order: 'J0' }, minutes: 1 }]
      : [];
  const linked = ({ orders: [{ rejectionCost: _, ...first }, ...rest], ...shop }) => ({
    ...shop,
    objective: 'cost',
    orders: [first, ...rest],
  });
  const named = events.flatMap(({ deadline, ...event }, place) => {
    if (event.order) return { ...event, order: { ...event.order, id: `N${place}`, deadline } };
    if ('machine' in event) return event;
    const id = sites[event.agent].orders.at(-1)?.id;
    return id === undefined || (id === 'J0' && event.type === 'cancel') ? [] : { ...event, order: id };
  });
  return {
    ...scenario,
    sites: supplies.length > 0 ? { a: linked(sites.a), b: linked(sites.b) } : sites,
    supplies,
    events: named,
  };
}

const someFactories = fc
  .record({
    isChain: fc.constantFrom(false, false, true),
    hq: someCoordinator,
    sites: fc.record(Object.fromEntries(IDS.map((id) => [id, someSite]))),
    transfers: fc.record({ cost: fc.nat(3), minutes: fc.nat(3) }),
    settings: fc.constant(Object.fromEntries(IDS.map((id) => [id, { effort: 0.03 }]))),
    events: fc.array(someEvent, { minLength: 2, maxLength: 6 }),
  })
  .map(fitted);

describe('made-up factories', () => {
  it('break no invariant and settle, under loss, repeats, reordering, partitions and crashes', async () => {
    const strategy = fc.constantFrom('ecnp', 'ecnp', 'ecnp', 'cnp', 'central');
    const property = fc.asyncProperty(someFactories, fc.nat(), strategy, async (scenario, seed, chosen) => {
      const { settled, violations } = await runScenario(scenario, {
        seed,
        strategy: chosen,
        faults: USUAL_FAULTS,
      });
      // A breakdown may cost an accepted order its deadline, which the site then reports itself.
      const unexcused = violations.filter(
        ({ agent, rule }) => agent === undefined || !/deadline/i.test(rule),
      );
      expect({ settled, unexcused }).toEqual({ settled: true, unexcused: [] });
    });
    await fc.assert(property, {
      seed: 11,
      numRuns: Number(process.env.PARLEY_FAULTY_RUNS ?? 5),
      endOnFailure: true,
    });
  });
});

describe('the checkers of sites', () => {
  const scenario = {
    sites: { a: site(['M1'], [order('J1', [{ M1: 10 }])]) },
    events: [
      { at: 2, agent: 'a', type: 'breakdown', machine: 'M1', duration: 5 },
      arrives(3, 'a', order('J2', [{ M1: 1 }])),
    ],
  };

  const deafTo = (type) => (agent) => ({
    ...agent,
    react: (draft, input, turn) => input.event?.type === type || agent.react(draft, input, turn),
  });

  const unbooked = (agent) => ({
    ...agent,
    reports: (state) => agent.reports({ ...state, timeline: { queue: [] } }),
  });

  it.each([
    ['hard-rules-kept', deafTo('breakdown'), (agent) => agent],
    ['orders-made-once', deafTo('order'), (agent) => agent],
    ['plan-booked', (agent) => agent, unbooked],
  ])('catch a breach of %s', async (rule, spoilScheduler, spoilMachine) => {
    const [cast] = await castsOf(scenario);
    const departments = cast.departments.map((each) => ({
      ...each,
      createAgent: (options) => spoilScheduler(each.createAgent(options)),
      createCrew: () => each.createCrew().map(spoilMachine),
    }));
    const { violations } = await runScenario(scenario, { casts: [{ ...cast, departments }] });
    expect(violations.map((each) => each.rule)).toContain(rule);
  });
});
