import { Simulation, USUAL_FAULTS } from '@parley/simulator';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { order, site, slotsOf } from './support/factory.ts';
import { daysOf, needs, ward } from './support/hospital.ts';
import { groupsOf, solver } from './support/scenario.ts';
import { terminal } from './support/transit.ts';

const job = (id, due) => order(id, [{ M1: 6 }, { M2: 4 }], { due });
const quick = (departments) =>
  Object.fromEntries(Object.keys(departments).map((id) => [id, { effort: 0.03 }]));

const wards = {
  a: ward({ staff: ['Ada', 'Al'], cover: needs(2), rules: { maxHours: 16 } }),
  b: ward({ staff: ['Bo', 'Bea'], cover: needs(1) }),
};
const sites = {
  a: site(['M1', 'M2'], [job('J1', 10), job('J2', 12), job('J3', 20)]),
  b: site(['M1', 'M2'], [job('K1', 30)]),
};
const fleet = { fleet: 1, roundTripMinutes: 15 };
const terminals = {
  a: terminal(
    [
      [5, 'b', 30],
      [15, 'b', 30],
    ],
    fleet,
  ),
  b: terminal([[22, 'D', 20]], { ...fleet, horizon: 120 }),
};

const KINDS = {
  wards: [
    { wards, settings: quick(wards) },
    [
      ['a', { type: 'absence', staff: 'Ada', from: 0, to: 1 }],
      ['b', { type: 'absence', staff: 'Bo', from: 1 }],
      ['b', { type: 'absence', staff: 'Bea', from: 0, to: 2 }],
      ['a', { type: 'demand', day: 2, shift: 'E', required: 3 }],
      ['b', { type: 'pin', staff: 'Bea', day: 1 }],
    ],
  ],
  sites: [
    { sites, settings: quick(sites) },
    [
      ['a', { type: 'order', order: job('N1', 11) }],
      ['a', { type: 'breakdown', machine: 'M1', duration: 7 }],
      ['b', { type: 'breakdown', machine: 'M2', duration: 9 }],
      ['a', { type: 'cancel', order: 'J2' }],
      ['a', { type: 'pin', order: 'J3', operation: '2' }],
    ],
  ],
  terminals: [
    { terminals, settings: quick(terminals), links: [{ from: 'a', to: 'b', minutes: 5, onward: { D: 1 } }] },
    [
      ['a', { type: 'delay', time: 15, minutes: 4 }],
      ['a', { type: 'surge', destination: 'b', passengers: 40 }],
      ['b', { type: 'blockage', from: 'a', minutes: 20 }],
      ['b', { type: 'surge', destination: 'D', passengers: 60, time: 9 }],
    ],
  ],
};

const open = async (scenario, options) =>
  new Simulation({ groups: await groupsOf(scenario), strategy: 'ecnp', seed: 1, solver, ...options });

it.each(Object.keys(KINDS))(
  '%s keep every invariant when events are reported in mid-negotiation',
  async (kind) => {
    const [scenario, events] = KINDS[kind];
    const reports = fc.uniqueArray(
      fc.tuple(fc.nat(events.length - 1), fc.nat(25), fc.constantFrom(undefined, undefined, 3)),
      { selector: ([event]) => event, minLength: 3 },
    );
    const property = fc.asyncProperty(reports, fc.nat(), fc.boolean(), async (drawn, seed, isFaulty) => {
      const waiting = [...drawn];
      let steps = 0;
      function sendNext() {
        const [place, , at] = waiting[0];
        const [agent, event] = events[place];
        if (simulation.report(agent, { id: String(place), at, event }).outcome !== 'unreachable')
          waiting.shift();
        steps = 0;
      }
      const gate = () =>
        void (waiting.length > 0 && waiting.length < drawn.length && ++steps > waiting[0][1] && sendNext());
      const simulation = await open(scenario, { seed, gate, faults: isFaulty ? USUAL_FAULTS : undefined });
      for (let isLast = false; !isLast; ) {
        expect(await simulation.run()).toMatchObject({ violations: [] });
        isLast = waiting.length === 0;
        if (!isLast) sendNext();
      }
      expect(await simulation.run()).toMatchObject({ settled: true, violations: [] });
    });
    await fc.assert(property, {
      seed: 4,
      numRuns: Number(process.env.PARLEY_FAULTY_RUNS ?? 4),
      endOnFailure: true,
    });
  },
);

async function after(scenario, ...events) {
  const simulation = await open(scenario);
  let result = await simulation.run();
  for (const [place, event] of events.entries()) {
    expect(simulation.report('a', { id: String(place), event })).toMatchObject({ outcome: 'stored' });
    result = await simulation.run();
  }
  expect(result).toMatchObject({ settled: true, violations: [] });
  return result.agents.a;
}

it('a pinned day off is not taken for a repair', async () => {
  const scenario = {
    wards: {
      a: ward({
        days: 1,
        staff: ['Ada', 'Bo'],
        cover: needs(1),
        requests: [{ staff: 'Ada', day: 0, shift: 'E', wanted: true }],
      }),
    },
  };
  const absence = { type: 'absence', staff: 'Ada', from: 0 };
  expect(daysOf((await after(scenario, absence)).plan, 'Bo')).toEqual([0]);
  expect(daysOf((await after(scenario, { type: 'pin', staff: 'Bo', day: 0 }, absence)).plan, 'Bo')).toEqual(
    [],
  );
});

it('a pinned operation stays ahead of a rush order', async () => {
  const scenario = { sites: { a: site(['M1'], [order('J1', [{ M1: 5 }], { due: 5 })]) } };
  const rush = { type: 'order', order: order('rush', [{ M1: 2 }], { due: 2, tardinessCost: 50 }) };
  expect(slotsOf((await after(scenario, rush)).plan)).toEqual(['rush/1 M1 0-2', 'J1/1 M1 2-7']);
  expect(slotsOf((await after(scenario, { type: 'pin', order: 'J1', operation: '1' }, rush)).plan)).toEqual([
    'J1/1 M1 0-5',
    'rush/1 M1 5-7',
  ]);
});

it('a site refuses a second order of one id, and a minute that is past', async () => {
  const simulation = await open({ sites: { a: site(['M1']) } });
  const report = (id, at) =>
    simulation.report('a', { id, at, event: { type: 'order', order: order('7', [{ M1: 1 }]) } });
  await simulation.run();
  expect([report('1', 9).outcome, report('2', 9).cause]).toEqual([
    'stored',
    'order.id: "a" has an order "7" already',
  ]);
  expect(slotsOf((await simulation.run()).agents.a.plan)).toEqual(['7/1 M1 9-10']);
  expect(report('3', 8).cause).toBe('at: minute 8 is past: the clock stands at minute 9.');
});

describe('an order whose report is forgotten', () => {
  const old = (more) => ({ type: 'order', order: order('old', [{ M1: 10 }], { due: 10, ...more }) });
  const closed = { id: 'M1', downtime: [{ start: 0, end: 500 }] };

  function reporterTo(simulation) {
    let reports = 0;
    return (event, at) => simulation.report('a', { id: String(reports++), event, at });
  }

  async function expectKnown(simulation, report, makers, at) {
    expect(report(old()).cause).toBe('order.id: "a" has an order "old" already');
    expect(report({ type: 'cancel', order: 'old' }, at).outcome).toBe('stored');
    const result = await simulation.run();
    expect(result).toMatchObject({ settled: true, violations: [] });
    const hasCancelled = ({ orders }) => orders?.some(({ cancelled }) => cancelled);
    expect(Object.keys(result.agents).filter((id) => hasCancelled(result.agents[id]))).toEqual(makers);
  }

  it('keeps its id, and can be cancelled, after 1,000 other reports', async () => {
    const simulation = await open({ sites: { a: site(['M1']) } });
    const report = reporterTo(simulation);
    await simulation.run();
    report(old());
    await simulation.run();
    for (let count = 0; count < 1000; count++) report({ type: 'pin', order: 'old', operation: '1' });
    await expectKnown(simulation, report, ['a']);
  });

  it.each([
    ['traded away', { a: site([closed]), b: site(['M1']) }, old(), ['b']],
    ['being placed', { a: site(['M1']) }, old(), ['a'], 0],
    ['still to come', { a: site(['M1']) }, old(), ['a'], 5],
  ])('does so too if it is %s', async (_, sites, event, makers, at) => {
    const simulation = await open({ sites });
    const report = reporterTo(simulation);
    report({ type: 'started', machine: 'M1' });
    await simulation.run();
    report(event, at);
    if (at === undefined) await simulation.run();
    await expectKnown(simulation, report, makers, at);
  });
});

it('a finished order keeps its id', async () => {
  const simulation = await open({ sites: { a: site(['M1']) } });
  const arrive = (id, at) => ({ id: `${at}`, at, event: { type: 'order', order: order(id, [{ M1: 1 }]) } });
  for (const [place, id] of ['A', 'B', 'C'].entries()) simulation.report('a', arrive(id, 10 * place));
  await simulation.run();
  expect(simulation.report('a', arrive('A', 30)).cause).toBe('order.id: "a" has an order "A" already');
});
