import { Simulation } from '@parley/simulator';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { kindsFrom } from '../packages/cli/src/defined/kinds-from.ts';
import { loadDepartments } from '../packages/cli/src/loading/load-departments.ts';
import { openScenario } from '../packages/cli/src/scenario.ts';
import { writeDesks } from './support/desk-scenario.ts';
import { desk } from './support/desks.mjs';

/** Its plan shows its data. */
const openDesk = { ...desk, plan: (department) => ({ ...desk.plan(department), plan: department.data }) };

async function start({ events = [], files, kind = openDesk, desks = [{ jobs: 1, room: 1 }] } = {}) {
  const kinds = kindsFrom('test', [kind]);
  const listed = events.map((event, at) => ({ at, agent: 'd0', ...event }));
  const scenario = await openScenario(writeDesks(desks, listed, files), kinds);
  const simulation = new Simulation({
    groups: await loadDepartments(scenario, { kinds }),
    strategy: 'ecnp',
    seed: 1,
  });
  async function settled() {
    const result = await simulation.run();
    expect(result).toMatchObject({ settled: true, violations: [] });
    return result.agents;
  }
  return {
    agents: await settled(),
    settled,
    send: (id, event, at) => simulation.report('d0', { id, event, at }),
  };
}

const undo = (event, id) => ({ type: 'undo', event, id });
const revise = (data, id) => ({ type: 'revise', data, id });

describe('the log', () => {
  it('has who changed what and why, and the deals that followed on both sides', async () => {
    const desks = [
      { jobs: 1, room: 1 },
      { jobs: 0, room: 1 },
    ];
    const { agents } = await start({
      desks,
      events: [{ at: 5, room: -1, id: 'leak', by: 'Ann', reason: 'a leak' }],
    });
    expect(agents.d0.changes).toEqual([
      {
        id: 'leak',
        type: 'event',
        minute: 5,
        reportedMinute: 5,
        by: 'Ann',
        reason: 'a leak',
        undone: false,
        effect: ['room is now 0, not 1'],
        deals: ['"job" is handed over to d1'],
        moves: [],
      },
    ]);
    expect(agents.d1).toMatchObject({
      changes: [],
      otherDeals: [{ minute: 5, deals: ['"job" is taken on for d0'] }],
    });
  });

  it('says why a change did nothing, there and in the receipt, also of a retry', async () => {
    const { send, settled } = await start({ events: [{ room: 1 }] });
    const ignored = 'the data is the same after it';
    expect(send('idle', { room: 0 })).toMatchObject({ outcome: 'stored', effect: [], ignored });
    expect(send('idle', { room: 0 })).toMatchObject({ isRepeat: true, ignored });
    expect((await settled()).d0.changes[1]).toMatchObject({ id: 'idle', ignored });
  });

  it("leaves a kind's own id, reason and types to the kind", async () => {
    const event = z.strictObject({ type: z.literal('undo'), id: z.string(), reason: z.string() });
    const kind = { ...openDesk, event, onEvent: (data, { id, reason }) => ({ ...data, [id]: reason }) };
    const own = { type: 'undo', id: 'note', reason: 'kept' };
    const { agents } = await start({ kind, events: [own] });
    expect(agents.d0).toMatchObject({ plan: { note: 'kept' }, changes: [{ id: 'change-1', type: 'undo' }] });
  });
});

describe('an undo', () => {
  it('takes back its own change and leaves later ones, and can be undone', async () => {
    const { agents, send, settled } = await start({
      events: [{ room: 2, id: 'two' }, { room: 5 }, undo('two', 'back')],
    });
    expect(agents.d0).toMatchObject({
      plan: { room: 6 },
      changes: [{ undone: true }, { undone: false }, { undoes: 'two' }],
    });
    expect(send('twice', undo('two')).ignored).toBe('two is undone already');
    expect(send('again', undo('back')).effect).toEqual(['room is now 8, not 6']);
    expect((await settled()).d0.changes.map(({ undone }) => undone)).toEqual([
      false,
      false,
      true,
      false,
      false,
    ]);
  });

  it('withdraws a report whose minute has not come', async () => {
    const { send, settled } = await start({ events: [{ room: 1 }] });
    expect(send('later', { room: 3 }, 50)).toMatchObject({
      isForecast: true,
      effect: ['room is now 5, not 2'],
    });
    expect(send('back', undo('later')).effect).toEqual(['The event is withdrawn before it took effect']);
    expect((await settled()).d0).toMatchObject({
      plan: { room: 2 },
      changes: [{}, { id: 'later', undone: true }, { id: 'back' }],
    });
  });

  it('of an unknown change is refused, in a report and in a scenario', async () => {
    const { send } = await start({ events: [{ room: 1, id: 'first' }] });
    expect(send('back', undo('frist')).cause).toMatch(/no change has the id "frist"/);
    expect(send('first', { room: 1 }).cause).toMatch(/used for another event/);
    await expect(start({ events: [{ room: 1, id: 'first' }, undo('frist')] })).rejects.toThrow(
      /events\[1\]\.event: no earlier event .*"first"/,
    );
    await expect(
      start({
        events: [
          { room: 1, id: 'a' },
          { room: 1, id: 'a' },
        ],
      }),
    ).rejects.toThrow(/events\[1\]\.id: .*another event/);
  });
});

describe('a revision', () => {
  const files = {
    'more.json': { jobs: 2, room: 4 },
    'most.json': { jobs: 3, room: 4 },
    'bad.json': { jobs: 'many' },
  };

  it('keeps what was reported since the last', async () => {
    const { agents } = await start({
      files,
      events: [{ room: 2 }, revise('more.json'), revise('more.json')],
    });
    expect(agents.d0.plan).toEqual({ jobs: 2, room: 6 });
    expect(agents.d0.changes[2].ignored).toBe('the department has this data already');
  });

  it('wins over an earlier event that set the same value, until it is undone', async () => {
    const kind = { ...openDesk, onEvent: (data, { room }) => ({ ...data, room }) };
    const { agents, send, settled } = await start({
      kind,
      files,
      events: [{ room: 9 }, revise('more.json', 'edit')],
    });
    expect(agents.d0.plan).toEqual({ jobs: 2, room: 4 });
    send('back', undo('edit'));
    expect((await settled()).d0.plan).toEqual({ jobs: 1, room: 9 });
  });

  it('can be undone beneath a later one', async () => {
    const { agents } = await start({
      files,
      events: [revise('more.json', 'first'), revise('most.json'), undo('first')],
    });
    expect(agents.d0.plan).toEqual({ jobs: 3, room: 1 });
  });

  it('is refused whole if its file is bad or missing', async () => {
    await expect(start({ files, events: [revise('bad.json')] })).rejects.toThrow(/bad\.json:2: jobs/);
    await expect(start({ events: [revise('none.json')] })).rejects.toThrow(/none\.json: /);
  });
});
