import { describe, expect, it } from 'vitest';
import { arrives, order, ordersAt, site } from '../../../../test/support/factory.ts';
import { inquiriesIn } from '../../../../test/support/hospital.ts';
import { settle } from '../../../../test/support/scenario.ts';

const job = (id, durations, more = {}) => order(id, [durations], { due: 10, tardinessCost: 5, ...more });
const closed = (id) => ({ id, downtime: [{ start: 0, end: 1000 }] });

// Only `middle` could make J2, and only if `far` made K1, which gains nothing by itself.
const busy = site(['M1'], [job('J1', { M1: 10 }, { tardinessCost: 9 }), job('J2', { M1: 10 })]);
const middle = site(['M1', closed('M2')], [job('K1', { M1: 10, M2: 10 }, { tardinessCost: 9 })]);
const far = site(['M2']);
const sites = { busy, middle, far };
const transfers = { cost: 1 };

describe('a relay', () => {
  it('moves two orders among three sites, where no deal between two pays', async () => {
    const result = await settle({ sites, transfers });
    expect([ordersAt(result, 'far'), ordersAt(result, 'middle').length, result.cost]).toEqual([['K1'], 1, 2]);
    expect(result.agents.middle.transfers).toMatchObject([
      { from: 'busy', peer: 'far', gave: ['K1'], saving: 48 },
    ]);
    expect((await settle({ sites, transfers }, { strategy: 'cnp' })).cost).toBe(50);
  });

  it('is not made if the three together would lose', async () => {
    const result = await settle({ sites: { ...sites, far: site([closed('M2')]) }, transfers });
    expect([ordersAt(result, 'busy'), ordersAt(result, 'middle')]).toEqual([['J1', 'J2'], ['K1']]);
  });

  it('rescues an order that would be refused', async () => {
    const result = await settle({
      sites: { ...sites, busy: site(['M1'], [job('J1', { M1: 10 }, { deadline: 10 })]) },
      events: [arrives(0, 'busy', job('J2', { M1: 10 }, { deadline: 10 }))],
      transfers,
    });
    expect([result.agents.busy.refused, ordersAt(result, 'far')]).toEqual([[], ['K1']]);
  });

  it('lets news follow the order that was passed on', async () => {
    const events = [{ at: 0, agent: 'middle', type: 'material', order: 'K1', until: 4 }];
    const result = await settle({ sites, transfers, events });
    expect(result.agents.far.plan.operations).toMatchObject([{ order: 'K1', start: 4 }]);
  });

  it('shows the giver nothing of the order that makes room', async () => {
    const { wire } = await settle({ sites, transfers });
    const parts = wire.filter(({ type, task }) => type === 'Announce' && task.link);
    const told = new Set(parts.map(({ to, task }) => `${to} ${task.consignment.order.id.at(0)}`));
    expect([...told]).toEqual(['busy J', 'far K']);
  });
});

describe('shadow prices of capacity', () => {
  it('are what a minute more of work would cost, and name no order', async () => {
    const posted = inquiriesIn(await settle({ sites, transfers: { cost: 100 } }), 'capacity');
    // J1 would end a minute later and J2 two, for two minutes added.
    expect(posted.map(({ prices }) => prices)).toEqual(expect.arrayContaining([[['M1', 9.5]], [['M2', 0]]]));
    expect(JSON.stringify(posted)).not.toMatch(/J1|J2|K1/);
  });

  it('are not posted where only two sites deal', async () => {
    expect(inquiriesIn(await settle({ sites: { busy, middle }, transfers }), 'capacity')).toEqual([]);
  });

  it('lead past full sites to the one with room', async () => {
    const full = site(['M2'], [job('L1', { M2: 10 }, { tardinessCost: 20 })]);
    const result = await settle({ sites: { busy, middle, a: full, b: full, c: full, far }, transfers });
    expect(result.cost).toBe(2);
  });

  it('go to a site’s own peers only', async () => {
    const settings = { busy: { peers: ['middle'] }, far: { peers: ['middle'] } };
    const { wire, cost } = await settle({ sites, settings, transfers });
    const shownTo = (id) =>
      wire.flatMap(({ type, to, content }) => (type === 'Advice' && to === id ? (content.sites ?? []) : []));
    expect([cost, shownTo('far').filter((each) => each.site !== 'middle')]).toEqual([2, []]);
    expect(shownTo('middle')).toContainEqual({ site: 'far', prices: [['M2', 0]] });
  });
});
