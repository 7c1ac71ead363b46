import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasBroker, serverProgram, startBroker } from './support/broker.ts';
import { holdPort } from './support/broker-ports.ts';
import { expectSoundResult, newFolder, parley, until, writeScenario } from './support/broker-wards.ts';

const NO_SERVER = { PARLEY_NATS_SERVER: 'none' };

async function expectRefusal(run, explanation) {
  const { status, stdout, stderr } = await run.ended;
  expect(stderr).toMatch(explanation);
  expect(stderr).not.toMatch(/\n\s+at |secret/);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

describe('up with no server at hand', () => {
  test('settles on the in-process bus, and says that nothing is stored', async () => {
    const out = newFolder();
    const run = parley(['up', writeScenario(), '--until-settled', '--json', '--out', out], NO_SERVER);
    const { status, stdout, stderr } = await run.ended;
    expect(stderr).toContain('nothing is stored');
    expect(status).toBe(0);
    expectSoundResult(JSON.parse(stdout));
    expect(JSON.parse(readFileSync(join(out, 'result.json'), 'utf8'))).toEqual(JSON.parse(stdout));
  });

  test('gives a plan for every ward at an early Ctrl-C', async () => {
    const run = parley(['up', writeScenario(), '--json'], NO_SERVER);
    await until(() => run.printed.stderr.includes('in-process'));
    const { status, stdout } = await run.kill('SIGINT');
    expect(status).toBe(0);
    expect(Object.values(JSON.parse(stdout).agents).map(({ planned }) => planned)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('refuses to be given a store', () =>
    expectRefusal(parley(['up', writeScenario(), '--store', newFolder()], NO_SERVER), /needs nats-server/));
});

describe.skipIf(!serverProgram)('up with a private server', () => {
  const up = (parameters, more = {}) =>
    parley(['up', ...parameters], { PARLEY_NATS_SERVER: serverProgram, ...more });

  test('runs on until Ctrl-C, resumes from the store that it names, and refuses other data', async () => {
    const scenario = writeScenario({ name: 'stored' });
    const first = up([scenario, '--json'], { TMPDIR: newFolder() });
    await until(() => first.printed.stderr.includes('keep running'));
    const { status, stdout, stderr } = await first.kill('SIGINT');
    expect(status).toBe(0);
    expectSoundResult(JSON.parse(stdout));

    const resuming = ['--store', /store in (.+)/.exec(stderr)[1], '--until-settled', '--json'];
    const second = await up([scenario, ...resuming]).ended;
    expect(JSON.parse(second.stdout).agents).toEqual(JSON.parse(stdout).agents);
    await expectRefusal(
      up([writeScenario({ name: 'stored', loanCost: 11 }), ...resuming]),
      /changed in: loans.cost/,
    );
  });

  test.skipIf(process.platform === 'win32')('takes its server with it, even when it is killed', async () => {
    const run = up([writeScenario(), '--store', newFolder()]);
    const [, port] = await until(() => /127\.0\.0\.1:(\d+)/.exec(run.printed.stderr));
    const client = connect(Number(port), '127.0.0.1').resume();
    await once(client, 'data');
    const closed = new Promise((resolve) => client.on('error', () => {}).once('close', resolve));
    await run.kill('SIGKILL');
    await closed;
  });
});

describe.skipIf(!hasBroker)('up with --nats', () => {
  test('settles, and status then gives the same plans', async () => {
    const broker = await startBroker();
    onTestFinished(() => broker.stop());
    const common = [writeScenario(), '--nats', broker.url, '--system', 'ward 3.*', '--json'];
    const { status, stdout } = await parley(['up', ...common, '--until-settled']).ended;
    expect(status).toBe(0);
    expectSoundResult(JSON.parse(stdout));
    const later = await parley(['status', ...common]).ended;
    expect(JSON.parse(later.stdout)).toMatchObject({ settled: true, agents: JSON.parse(stdout).agents });
  });
});

describe('bad usage', () => {
  async function deadEnd() {
    const { port, release } = await holdPort();
    onTestFinished(release);
    return `nats://user:secret@127.0.0.1:${port}`;
  }

  test.each([['up'], ['status']])(
    '%s reports a broker that does not answer, without the password',
    async (...command) => {
      const run = parley([...command, writeScenario(), '--nats', await deadEnd()]);
      await expectRefusal(run, /Cannot connect to the NATS broker at 127\.0\.0\.1/);
    },
  );

  test('an unknown id is refused with a suggestion', async () => {
    const run = parley(['agent', writeScenario(), '--id', 'nort', '--nats', await deadEnd()]);
    await expectRefusal(run, /did you mean "north"/);
  });

  test('a missing --nats is refused', () => expectRefusal(parley(['status', writeScenario()]), /--nats/));
});
