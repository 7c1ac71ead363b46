import { Simulation } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import { RollCall } from '../packages/runtime/src/live/roll-call.ts';
import { site } from './support/factory.ts';
import { sick, ward } from './support/hospital.ts';
import { groupsOf, solver } from './support/scenario.ts';

async function simulationOf(scenario) {
  const simulation = new Simulation({ groups: await groupsOf(scenario), strategy: 'ecnp', seed: 1, solver });
  await simulation.run();
  return simulation;
}

describe('a report for a later minute', () => {
  const breakdown = { type: 'breakdown', machine: 'M1', duration: 5 };
  const reportAt = (simulation, at) => simulation.report('mill', { id: `at-${at}`, at, event: breakdown });

  it("may reach the end of another department's plan, and pass it from there", async () => {
    const simulation = await simulationOf({
      wards: { icu: ward({ staff: ['Ada'] }) },
      sites: { mill: site(['M1']) },
    });
    expect(reportAt(simulation, 4321).cause).toContain('plan of "icu", which ends at minute 4320');
    expect(reportAt(simulation, 4320).outcome).toBe('stored');
    await simulation.run();
    expect(reportAt(simulation, 4321).outcome).toBe('stored');
    expect(reportAt(simulation, 9_999_999).cause).toContain('more than 31 days ahead');
  });

  it("may come wherever the scenario's own events take the clock", async () => {
    const wards = { icu: ward({ staff: ['Ada'] }), eye: ward({ staff: ['Bo'], days: 7 }) };
    const groups = await groupsOf({ wards, sites: { mill: site(['M1']) }, events: [sick('eye', 'Bo', 5)] });
    const simulation = new Simulation({ groups, strategy: 'ecnp', seed: 1, solver });
    expect([7560, 7561].map((at) => reportAt(simulation, at).outcome)).toEqual(['stored', 'refused']);
  });
});

describe("a department's clock", () => {
  const statusAt = (agent, minute) => ({ agent, minute, idle: true, nextEventAt: null, planEndsAt: 4320 });

  /** The minute to which `a`, at minute 0, moves on hearing these in turn. */
  function leadAfter(heard, place = {}) {
    const others = new RollCall({ declared: ['a', 'b', 'c'] });
    for (const [agent, minute] of heard) others.hear(agent, statusAt(agent, minute));
    return others.lead({ minute: 0, clock: null, isBehind: false, ...place }, statusAt('a', 0), Date.now());
  }

  it('follows one other to the end of a plan, and two others anywhere', () => {
    expect(
      leadAfter([
        ['b', 0],
        ['b', 4320],
      ]),
    ).toBe(4320);
    expect(
      leadAfter([
        ['b', 0],
        ['b', 4321],
      ]),
    ).toBe(0);
    expect(
      leadAfter([
        ['b', 9_999_999],
        ['c', 0],
      ]),
    ).toBe(0);
    expect(
      leadAfter([
        ['b', 9_999_999],
        ['c', 9_999_999],
      ]),
    ).toBe(9_999_999);
  });

  it('catches up after a long stop, and when it is new', () => {
    const clock = { setAtMs: Date.now() - 60_000 * 900_000, minute: 0, speed: 1 };
    expect(leadAfter([['b', 900_000]], { clock })).toBe(900_000);
    expect(leadAfter([['b', 901_000]], { clock })).toBe(0);
    expect(leadAfter([['b', 900_000]], { isBehind: true })).toBe(900_000);
  });
});
