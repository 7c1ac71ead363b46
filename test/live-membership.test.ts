import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { serverProgram, startProgram } from './support/broker.ts';
import { signIn } from './support/broker-deployment.ts';
import { freePorts } from './support/broker-ports.ts';
import { runCommand } from './support/command.ts';
import { order, ordersAt, site } from './support/factory.ts';
import { loansIn, needs, sick, ward } from './support/hospital.ts';
import { addressOf, running, until, watching } from './support/monitor.ts';
import { testFolder, writeScenario } from './support/scenario.ts';
import { departuresOf, terminal } from './support/transit.ts';

const icu = ward({ staff: ['Ada'], cover: needs(2) });
const pool = ward({ staff: ['Cy'] });

/** A scenario with a broker of its own. `name` rewrites it with only the given departments. */
async function systemOf(scenario, ownBroker) {
  const path = writeScenario({ loans: { cost: 1 }, ...scenario });
  const whole = JSON.parse(readFileSync(path, 'utf8'));
  const broker = ownBroker ?? (await startProgram(''));
  onTestFinished(() => broker.stop?.('SIGKILL'));
  const at = [path, '--nats', broker.url];
  const status = async (...flags) =>
    JSON.parse((await runCommand('status', ...at, '--json', ...flags)).stdout);
  return {
    path,
    broker,
    at,
    name(ids, more = {}) {
      const agents = whole.agents.filter(({ id }) => ids.includes(id));
      writeFileSync(path, JSON.stringify({ ...whole, agents, ...more }));
    },
    start: (id, ...flags) => running('agent', ...at, '--id', id, ...flags),
    send: (event) => runCommand('send', ...at, JSON.stringify(event)),
    settled: (check = () => {}, ...flags) =>
      vi.waitFor(
        async () => {
          const result = await status(...flags);
          expect(result).toMatchObject({ settled: true, violations: [] });
          check(result);
          return result;
        },
        { timeout: 40_000, interval: 300 },
      ),
  };
}

const logs = ({ printed }, text) => vi.waitFor(() => expect(printed.stderr).toContain(text), 30_000);
const hasLoans = (loans) => (result) => expect(loansIn(result)).toEqual(loans);
const stops = ({ child, done }) => child.kill() && done;

describe.skipIf(!serverProgram)('running departments', () => {
  it('take in a newcomer, shrug off a bad file, and let go of one that is struck', async () => {
    const events = [{ at: 500, agent: 'icu', type: 'demand', day: 2, shift: 'E', required: 3 }];
    const system = await systemOf({ wards: { icu, pool }, hq: {}, events });
    system.name(['icu', 'hq']);
    const [ownWard, hq] = [system.start('icu'), system.start('hq')];
    const url = await addressOf(running('monitor', ...system.at, '--port', '0'));
    await system.settled();

    writeFileSync(system.path, '{"version": 1, "agents": [{"id": "icu", "ki');
    await logs(ownWard, 'edited scenario refused');
    system.name(['icu', 'pool', 'hq'], { loans: { cost: 2 } });
    await logs(ownWard, 'loans.cost');

    system.name(['icu', 'pool', 'hq']);
    const newcomer = system.start('pool');
    await system.settled(hasLoans(['Cy 1E icu', 'Cy 2E icu']));
    const { last } = watching(url);
    await until(() => last('agent', 'pool') && last('system').settled);
    expect(last('hello').agents.map(({ id }) => id)).toEqual(['icu', 'pool', 'hq']);
    expect(newcomer.printed.stderr).not.toContain('coordinator does not answer');

    system.name(['icu', 'hq']);
    expect(await newcomer.done).toMatchObject({ status: 0 });
    const { agents } = await system.settled((result) => expect(result.agents.icu.borrowed).toEqual([]));
    expect(JSON.stringify(agents.icu.otherDeals)).toContain('Ended');
    expect([ownWard, hq].map(({ child }) => child.exitCode)).toEqual([null, null]);

    system.name(['icu', 'pool', 'hq']);
    system.start('pool');
    await system.settled((result) => {
      expect(result.agents.icu.borrowed).toHaveLength(2);
      expect(loansIn(result)).toEqual(['Cy 1E icu', 'Cy 2E icu']);
    });
  });

  it('do not wait for one that has left and stopped, until it joins again', async () => {
    const system = await systemOf({ wards: { icu, pool } });
    const [, leaver] = [system.start('icu'), system.start('pool')];
    await system.settled((result) => expect(loansIn(result)).toHaveLength(3));
    expect((await system.send({ at: 500, agent: 'pool', type: 'leave' })).stdout).toContain(
      'Cy no longer goes to icu',
    );
    await system.settled(hasLoans(['Cy 0E icu']));
    await stops(leaver);
    await system.send(sick('icu', 'Ada', 1));
    await system.settled(({ agents }) => expect(agents.icu.gaps[0]).toMatchObject({ day: 1, missing: 2 }));
    await logs(system.start('pool'), 'the system has settled');
    await system.send({ agent: 'pool', type: 'join' });
    await system.settled(hasLoans(['Cy 0E icu', 'Cy 1E icu', 'Cy 2E icu']));
  });

  it('are started and stopped by up, whatever their kind', async () => {
    const job = (id) => order(id, [{ M1: 10 }], { due: 10 });
    const system = await systemOf({
      sites: { busy: site(['M1'], [job('J1'), job('J2')]), idle: site(['M1']) },
      terminals: { pier: terminal([[10, 'hub', 50]]), hub: terminal([[50, 'E', 5]]) },
      links: [{ from: 'pier', to: 'hub', minutes: 5, onward: { E: 1 } }],
    });
    const carried = ({ agents }) =>
      agents.hub.plan.departures.reduce((sum, each) => sum + each.passengers, 0);
    system.name(['busy', 'hub'], { links: [] });
    const up = running('up', ...system.at);
    await system.settled();
    for (let round = 0; round < 2; round++) {
      system.name(['busy', 'idle', 'pier', 'hub']);
      await system.settled((result) => {
        expect(ordersAt(result, 'idle')).toHaveLength(1);
        expect(ordersAt(result, 'busy')).toHaveLength(1);
        expect(carried(result)).toBe(55);
      });
      system.name(['busy', 'hub'], { links: [] });
      const alone = await system.settled((result) => expect(carried(result)).toBe(5));
      expect(departuresOf(alone.agents.hub.plan)).toHaveLength(1);
      expect(JSON.stringify(alone.agents.busy.remarks)).toMatch(/J\d was handed to idle/);
    }
    expect(await stops(up)).toMatchObject({ status: 0 });
  });

  it('admit a newcomer with an account of its own once the broker has reloaded', async () => {
    const [out, [port]] = [testFolder(), await freePorts(1)];
    const events = [{ at: 500, agent: 'icu', type: 'demand', day: 2, shift: 'E', required: 3 }];
    const busyPool = ward({ staff: ['Cy'], cover: needs(1, { day: 0 }) });
    const system = await systemOf({ wards: { icu, pool: busyPool }, events }, { url: `127.0.0.1:${port}` });
    const configure = () =>
      runCommand(
        'broker-config',
        system.path,
        '--out',
        out,
        '--listen',
        system.broker.url,
        '--store',
        join(out, 'store'),
      );
    const as = (id) => ['--credentials', join(out, 'agents', `${id}.json`)];
    system.name(['icu']);
    await configure();
    const server = spawn(serverProgram, ['--config', join(out, 'nats.conf')], { stdio: 'ignore' });
    onTestFinished(() => server.kill('SIGKILL'));
    // On a server of 2.9, a new account can reach the others only after a second reload.
    async function reload() {
      server.kill('SIGHUP');
      await sleep(1000);
      server.kill('SIGHUP');
    }
    const first = system.start('icu', ...as('icu'));
    await system.settled(undefined, ...as('icu'));
    system.name(['icu', 'pool']);
    await configure();
    await reload();
    await logs(first, 'edited scenario taken in');
    await logs(system.start('pool', ...as('pool')), 'agent started');
    const { agents } = await system.settled(hasLoans(['Cy 1E icu', 'Cy 2E icu']), ...as('pool'));
    expect(agents.pool.plan.assignments.filter(({ day }) => day === 0)).toEqual([]);
    system.name(['icu']);
    await configure();
    await reload();
    await system.settled((result) => expect(result.agents.icu.borrowed).toEqual([]), ...as('icu'));
    expect(first.printed.stderr).not.toContain('connection to the broker lost');
  });
});

describe.skipIf(!serverProgram)('a clock that jumps', () => {
  it('is moved past the end of a plan by no report, but may be by an extension', async () => {
    const system = await systemOf({
      wards: { icu: { ...icu, days: 7 }, pool },
      sites: { mill: site(['M1']) },
    });
    running('up', ...system.at);
    await system.settled();
    const breakdown = { agent: 'mill', type: 'breakdown', machine: 'M1', duration: 5 };
    for (const event of [{ ...breakdown, at: 9_999_999 }, sick('icu', 'Ada', 4)])
      expect(await system.send(event)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('plan of "pool", which ends at minute 4320'),
      });
    writeFileSync(join(dirname(system.path), 'longer.json'), JSON.stringify({ ...pool, days: 7 }));
    expect(await system.send({ at: 4400, agent: 'pool', type: 'revise', data: 'longer.json' })).toMatchObject(
      { status: 0 },
    );
    await system.settled((result) => expect(loansIn(result)).toContain('Cy 6E icu'));
    expect(await system.send(sick('icu', 'Ada', 4))).toMatchObject({ status: 0 });
  });

  it("is dragged by no one department's status, message or setting", async () => {
    const system = await systemOf({ wards: { icu, pool } });
    const [honest, faulty] = [system.start('icu'), system.start('pool')];
    await system.settled();
    await stops(faulty);
    const client = await signIn(system.broker.url);
    const status = {
      agent: 'pool',
      idle: true,
      planVersion: 1,
      peerVersions: {},
      minute: -1,
      nextEventAt: null,
    };
    const ping = {
      version: 1,
      type: 'Ping',
      from: 'pool',
      to: 'icu',
      serial: 1,
      planVersion: 1,
      heard: 0,
      oldestOpen: 0,
    };
    client.publish('parley.parley.inbox.icu.pool', JSON.stringify({ ...ping, minute: 5000 }));
    await logs(honest, 'it is from minute 5000');
    const clock = { setAtMs: Date.now(), minute: 9_999_999, speed: 1 };
    for (const claim of [{ minute: 9_999_999 }, { minute: 5000 }, { nextEventAt: 9_999_999 }, { clock }]) {
      client.publish('parley.parley.status.pool', JSON.stringify({ ...status, ...claim }));
      await sleep(300);
    }
    system.start('pool');
    expect((await system.send(sick('icu', 'Ada', 1))).stdout).toContain('for minute 1800');
    await system.settled(({ agents }) => expect(agents.icu.gaps).toMatchObject([{ day: 1 }]));
  });
});
