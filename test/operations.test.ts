import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { arrives, order, ordersAt, site } from './support/factory.ts';
import { daysOf, loansIn, needs, sick, ward, wardsInChain } from './support/hospital.ts';
import { busThatCutsOff, LiveSystem } from './support/live-system.ts';
import { writeScenario } from './support/scenario.ts';
import { departuresOf, terminal } from './support/transit.ts';

const wards = {
  icu: ward({ staff: ['Ada', 'Bo'], cover: needs(2) }),
  pool: ward({ staff: ['Cy', 'Di'], cover: needs(1) }),
};

function systemOf({ onTestFinished }, scenario, bus) {
  const system = new LiveSystem(writeScenario({ loans: { cost: 1 }, ...scenario }, onTestFinished), bus);
  onTestFinished(() => system.stop());
  return system;
}

function edit(path, change) {
  const content = JSON.parse(readFileSync(path, 'utf8'));
  change(content);
  writeFileSync(path, JSON.stringify(content));
}

async function report(system, agent, event, at) {
  const receipt = await system.bus.report(agent, { id: JSON.stringify(event), at, event });
  expect(receipt).toMatchObject({ outcome: 'stored' });
  return receipt;
}

/** Each loan as the lender and as the borrower has it. */
function expectLoans(result, count) {
  const borrowed = Object.entries(result.agents).flatMap(([id, { borrowed }]) =>
    borrowed.map(({ staff, day, shift }) => `${staff} ${day}${shift} ${id}`),
  );
  expect(result.violations).toEqual([]);
  expect(borrowed.sort()).toEqual(loansIn(result).sort());
  expect(borrowed).toHaveLength(count);
}

describe.concurrent('a restored department', () => {
  it.for([['icu'], ['pool'], ['icu', 'pool']])(
    'agrees on the loans made since its backup: %s',
    async (ids, test) => {
      const system = systemOf(test, { wards, events: [sick('icu', 'Ada', 0), sick('icu', 'Bo', 2)] });
      const backups = [];
      for (const id of ['icu', 'pool']) {
        await system.start([id]);
        if (ids.includes(id)) backups.push(await system.backUp(id));
      }
      const before = await system.until();
      expectLoans(before, 2);
      await system.restore(...backups);
      const after = await system.until();
      // With both ledgers lost, the first shift is over before anyone asks again.
      expectLoans(after, ids.length === 1 ? 2 : 1);
      expect(daysOf(after.agents.icu.plan, 'Ada')).toEqual([1, 2]);
      if (ids.length === 1) expect(loansIn(after)).toEqual(loansIn(before));
      expect(after.negotiations.reconciliations).toHaveLength(ids.length);
    },
  );

  it.for(['busy', 'idle'])('makes each order once: %s', async (id, test) => {
    const job = (name, more) => order(name, [{ M1: 10 }], { due: 10, ...more });
    const system = systemOf(test, {
      sites: { busy: site(['M1'], [job('J1', { tardinessCost: 5 }), job('J2')]), idle: site(['M1']) },
      events: [arrives(100, 'busy', job('J3', { due: 110 }))],
    });
    await system.start([id]);
    const backup = await system.backUp(id);
    await system.start([id === 'busy' ? 'idle' : 'busy']);
    const before = await system.until();
    expect(ordersAt(before, 'idle')).toHaveLength(1);
    await system.restore(backup);
    const after = await system.until();
    expect(after.violations).toEqual([]);
    for (const each of ['busy', 'idle']) expect(ordersAt(after, each)).toEqual(ordersAt(before, each));
  });

  it.for(['foundry', 'mill'])('has its chain agree on windows again: %s', async (id, test) => {
    const system = systemOf(test, {
      sites: {
        foundry: site(['oven'], [order('casing', [{ oven: 30 }])]),
        mill: site(['lathe'], [order('rotor', [{ lathe: 10 }], { due: 20 })]),
      },
      supplies: [
        { from: { agent: 'foundry', order: 'casing' }, to: { agent: 'mill', order: 'rotor' }, minutes: 5 },
      ],
    });
    await system.start([id]);
    const backup = await system.backUp(id);
    await system.start([id === 'mill' ? 'foundry' : 'mill']);
    await system.until();
    await system.restore(backup);
    expect((await system.until()).agents.mill.plan.operations).toMatchObject([{ start: 35, end: 45 }]);
  });

  it.for(['busy', 'quiet'])('has its vehicle loans and connections again: %s', async (id, test) => {
    const fleet = { fleet: 1, roundTripMinutes: 20 };
    const system = systemOf(test, {
      terminals: {
        busy: terminal(
          [
            [10, 'quiet', 50],
            [20, 'quiet', 50],
          ],
          fleet,
        ),
        quiet: terminal([[50, 'E', 5]], fleet),
      },
      links: [{ from: 'busy', to: 'quiet', minutes: 25, onward: { E: 0.1 } }],
      vehicleLoans: { cost: 30, minutes: 5 },
    });
    await system.start([id]);
    const backup = await system.backUp(id);
    await system.start([id === 'busy' ? 'quiet' : 'busy']);
    const before = await system.until();
    expect(before.agents.quiet.loans).toHaveLength(1);
    await system.restore(backup);
    const after = await system.until();
    for (const each of ['busy', 'quiet']) {
      expect(after.agents[each].loans).toEqual(before.agents[each].loans);
      expect(departuresOf(after.agents[each].plan)).toEqual(departuresOf(before.agents[each].plan));
    }
  });
});

describe.concurrent('an operator', () => {
  it.for(['void', 'stands'])(
    'overrides a deal as "%s", and its contractor follows when it is back',
    async (outcome, test) => {
      const { bus, mend } = busThatCutsOff('pool', 'Confirmed');
      const system = systemOf(test, { wards, events: [sick('icu', 'Ada', 0, { to: 2 })] }, bus);
      await system.start(['icu', 'pool']);
      const [{ negotiation }] = (await system.until((result) => result.negotiations.unconfirmed[0]))
        .negotiations.unconfirmed;
      await system.stop(['pool']);
      const override = { negotiation, outcome, reason: 'by telephone', by: 'night desk' };
      expect(await bus.report('icu', { ...override, negotiation: 'icu#99' })).toMatchObject({
        cause: expect.stringContaining(`Its unconfirmed awards: ${negotiation}.`),
      });
      expect(await bus.report('icu', override)).toMatchObject({ outcome: 'stored', isRepeat: false });
      expect(await bus.report('icu', override)).toMatchObject({ outcome: 'stored', isRepeat: true });
      const ruled = await system.until(({ negotiations }) => negotiations.overrides.length > 0);
      expect(ruled.negotiations).toMatchObject({
        unconfirmed: [],
        overrides: [{ ...override, peer: 'pool' }],
      });
      expect(ruled.agents.icu.borrowed).toHaveLength(outcome === 'void' ? 0 : 3);
      mend();
      await system.start(['pool']);
      const result = await system.until();
      expectLoans(result, 3);
      expect(result.negotiations.reconciliations).toMatchObject([
        { agent: 'pool', outcome: { added: 0, removed: outcome === 'void' ? 3 : 0 } },
      ]);
    },
  );

  it.for(['void', 'stands'])(
    'overrides a chain as "%s" at a party, when its manager is gone',
    async (outcome, test) => {
      const { bus, mend } = busThatCutsOff('a', 'Decision');
      const system = systemOf(test, { wards: wardsInChain }, bus);
      await system.start(['a', 'b', 'c']);
      const waiting = await system.until(({ negotiations }) => negotiations.unconfirmed.length === 2);
      await system.stop(['a']);
      const override = {
        ...waiting.negotiations.unconfirmed[0],
        outcome,
        reason: 'by telephone',
        by: 'night desk',
      };
      expect(await bus.report('b', { ...override, peer: undefined })).toMatchObject({ outcome: 'stored' });
      const ruled = await system.until(({ negotiations }) => negotiations.unconfirmed.length === 0);
      expect(loansIn(ruled)).toHaveLength(outcome === 'void' ? 0 : 2);
      mend();
      await system.start(['a']);
      const result = await system.until(
        ({ settled, negotiations }) => settled && negotiations.reconciliations.length > 0,
      );
      // A chain that was ruled void is found again, since it is the only way to cover both shifts.
      expectLoans(result, 2);
      expect(loansIn(result)).toEqual(['Bea 0E a', 'Cat 1E b']);
    },
  );

  it('adds a department to a running system, and takes one out', async (test) => {
    const system = systemOf(test, { wards, events: [sick('pool', 'Di', 0), sick('icu', 'Ada', 1)] });
    const whole = readFileSync(system.path);
    edit(system.path, (scenario) =>
      Object.assign(scenario, { agents: [scenario.agents[0]], events: [scenario.events[1]] }),
    );
    await system.start(['icu']);
    expect((await system.until()).agents.icu.gaps).toHaveLength(1);
    await system.stop();
    writeFileSync(system.path, whole);
    await system.start(['pool', 'icu']);
    const joined = await system.until();
    expectLoans(joined, 1);
    expect(daysOf(joined.agents.pool.plan, 'Di')).not.toContain(0);
    await system.stop();
    edit(system.path, (scenario) =>
      Object.assign(scenario, {
        agents: [scenario.agents[0]],
        events: [scenario.events[1], sick('icu', 'Bo', 2)],
      }),
    );
    await system.start(['icu']);
    const left = await system.until();
    expect(left.agents.icu).toMatchObject({ borrowed: [], gaps: [{ day: 1 }, { day: 2 }] });
  });

  it('starts a department whose state is lost, which learns its loans from its peers', async (test) => {
    const system = systemOf(test, { wards, events: [sick('icu', 'Ada', 1)] });
    await system.start(['icu', 'pool']);
    const before = await system.until();
    await system.stop(['pool']);
    system.bus.places.delete('pool');
    await system.start(['pool']);
    expect(loansIn(await system.until())).toEqual(loansIn(before));
  });

  it('is told which change keeps a department from resuming', async (test) => {
    const system = systemOf(test, { wards: { icu: wards.icu }, events: [sick('icu', 'Ada', 1)] });
    await system.start(['icu']);
    await system.until();
    await system.stop();
    edit(system.path, ({ loans }) => loans.cost++);
    await expect(system.start(['icu'])).rejects.toThrow('the scenario has changed in: loans.cost.');
    edit(system.path, ({ loans }) => loans.cost--);
    edit(system.path, ({ events }) => events.push(sick('icu', 'Bo', 0)));
    await expect(system.start(['icu'])).rejects.toThrow('its events up to minute 1800');
  });
});

describe.concurrent('a running clock', () => {
  it('holds events until their time, keeps its place over a restart, and changes speed', async (test) => {
    const system = systemOf(test, { wards, events: [sick('icu', 'Ada', 2)] });
    await system.start(['icu', 'pool'], { speed: 1 });
    const clockOf = async (id) => (await system.bus.readStatus(id)).clock;
    await vi.waitUntil(async () => (await clockOf('icu')) && (await clockOf('pool')), 60_000);
    await report(system, 'icu', { type: 'absence', staff: 'Bo', from: 1 });
    const early = await system.until(({ agents }) => agents.icu.borrowed.length === 1);
    expect([early.settled, early.agents.icu.absences.length]).toEqual([false, 1]);
    const clock = await clockOf('icu');
    await system.stop();
    await system.start(['icu', 'pool']);
    expect(await clockOf('icu')).toEqual(clock);
    await system.stop(['pool']);
    await system.start(['pool'], { speed: 1_000_000 });
    expectLoans(await system.until(), 2);
  });

  it('goes on without a department that is down', async (test) => {
    const system = systemOf(test, { wards, events: [sick('icu', 'Ada', 1)] });
    await system.start(['icu'], { speed: 1_000_000 });
    const alone = await system.until(({ agents }) => agents.icu.absences.length === 1);
    expect(alone).toMatchObject({ settled: false, missing: ['pool'] });
    await system.start(['pool']);
    expect((await system.until()).violations).toEqual([]);
  });
});
