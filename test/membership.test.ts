import { describe, expect, it } from 'vitest';
import { order, ordersAt, site } from './support/factory.ts';
import { loansIn, needs, sick, ward } from './support/hospital.ts';
import { settle } from './support/scenario.ts';
import { terminal } from './support/transit.ts';

const wards = {
  icu: ward({ staff: ['Ada'], cover: needs(2) }),
  pool: ward({ staff: ['Cy'] }),
};
const hospital = (events, more = {}) => ({ wards: { ...wards, ...more }, loans: { cost: 1 }, events });
const leaves = (agent, at, id = 'bye') => ({ at, agent, type: 'leave', id });
const undoes = (agent, at, event, id) => ({ at, agent, type: 'undo', event, id });
const ALL_LOANS = ['Cy 0E icu', 'Cy 1E icu', 'Cy 2E icu'];

describe('a ward that leaves', () => {
  it.for(['pool', 'icu'])('keeps the loan that has begun, and ends the later ones: %s', async (id) => {
    const result = await settle(hospital([leaves(id, 500), sick('icu', 'Ada', 2)]));
    expect(loansIn(result)).toEqual(['Cy 0E icu']);
    expect(result.agents.icu.borrowed).toHaveLength(1);
    expect(result.agents[id].changes[0]).toMatchObject({ type: 'leave', effect: { length: 3 } });
  });

  it('deals again once that is undone, unless it has left again since', async () => {
    const undone = [leaves('pool', 500), undoes('pool', 500, 'bye', 'oops')];
    expect(loansIn(await settle(hospital(undone)))).toEqual(ALL_LOANS);
    expect(loansIn(await settle(hospital([...undone, undoes('pool', 600, 'oops')])))).toHaveLength(1);
    const twice = [
      leaves('pool', 500),
      { at: 510, agent: 'pool', type: 'join' },
      leaves('pool', 520, 'again'),
    ];
    expect(loansIn(await settle(hospital([...twice, undoes('pool', 530, 'bye')])))).toHaveLength(1);
  });

  it('is replaced by one that deals with nobody until it joins', async () => {
    const events = [
      leaves('pool', 500),
      leaves('pool', 501, 'twice'),
      { at: 2000, agent: 'bank', type: 'join' },
    ];
    const result = await settle(hospital(events, { bank: ward({ staff: ['Di'] }) }));
    expect(loansIn(result)).toEqual(['Cy 0E icu', 'Di 2E icu']);
    expect(result.agents.pool.changes[1].ignored).toBe('pool is away already');
  });

  it('ends loans on frozen days too, where the nurse keeps her shift', async () => {
    const week = { icu: { ...wards.icu, days: 7 }, pool: { ...wards.pool, days: 7 } };
    const hq = { rolling: { weeks: { window: 1, fix: 1 } } };
    const result = await settle({ ...hospital([leaves('icu', 500)], week), hq });
    expect(loansIn(result)).toEqual(['Cy 0E icu']);
    expect(result.agents.pool.plan.assignments).toHaveLength(7);
  });

  it('is told that a central planner does not let it go', async () => {
    const result = await settle(hospital([leaves('pool', 500)]), { strategy: 'central' });
    expect(result.agents.pool.changes[0].ignored).toMatch(/one planner plans for every department/);
  });
});

it.for(['busy', 'quiet'])(
  'a terminal that leaves ends its vehicle loans, and one that joins makes them: %s',
  async (id) => {
    const fleet = { fleet: 1, roundTripMinutes: 20 };
    const terminals = {
      busy: terminal(
        [
          [20, 'N', 50],
          [30, 'N', 50],
        ],
        fleet,
      ),
      quiet: terminal([[55, 'E', 5]], fleet),
    };
    const loansAfter = async (type) => {
      const { agents } = await settle({
        terminals,
        vehicleLoans: { cost: 30, minutes: 5 },
        events: [{ at: 1, agent: id, type }],
      });
      return [agents.busy.loans.length, agents.quiet.loans.length];
    };
    expect(await loansAfter('leave')).toEqual([0, 0]);
    expect(await loansAfter('join')).toEqual([1, 1]);
  },
);

it.for(['busy', 'idle'])('orders that have not begun go home when a site leaves: %s', async (id) => {
  const job = (name) => order(name, [{ M1: 10 }], { release: 20, due: 30 });
  const sites = { busy: site(['M1'], [job('J1'), job('J2')]), idle: site(['M1']) };
  const guestsAfter = async (...events) =>
    ordersAt(await settle({ sites, events: events.map((each) => ({ agent: id, ...each })) }), 'idle').length;
  expect(await guestsAfter({ at: 5, type: 'leave' })).toBe(0);
  expect(await guestsAfter({ at: 25, type: 'leave' })).toBe(1);
  expect(await guestsAfter({ at: 5, type: 'leave' }, { at: 6, type: 'join' })).toBe(1);
});
