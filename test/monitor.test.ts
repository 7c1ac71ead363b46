import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hasBroker, startBroker } from './support/broker.ts';
import { runCommand } from './support/command.ts';
import { needs, sick, ward } from './support/hospital.ts';
import { addressOf, postTo, running, until, watching } from './support/monitor.ts';
import { settle, testFolder, writeScenario } from './support/scenario.ts';

/** The borrower shares its plan, and the lender does not. */
const hospital = {
  wards: { icu: ward({ staff: ['Ada'], cover: needs(1) }), surgery: ward({ staff: ['Bodil'] }) },
  settings: { icu: { sharesPlan: true, effort: 0.05 }, surgery: { effort: 0.05 } },
};
const call = { id: 'call-1', agent: 'icu', type: 'absence', staff: 'Ada', from: 1 };
const messagesIn = (frames) => frames.flatMap(({ message }) => message ?? []);

it('a watched simulation can be stepped, gives the same result, and shows only what is shared', async () => {
  const [scenario, out] = [{ ...hospital, events: [sick('icu', 'Ada', 1)] }, testFolder()];
  const run = running(
    'simulate',
    writeScenario(scenario),
    '--monitor',
    '0',
    '--paused',
    '--out',
    out,
    '--json',
  );
  const url = await addressOf(run);
  const { frames, last } = watching(url);
  await until(() => last('control')?.isPaused && messagesIn(frames).length > 0);
  const before = messagesIn(frames).length;
  await postTo(url, 'control', { action: 'step' });
  await until(() => messagesIn(frames).length > before);
  expect(messagesIn(frames)).toHaveLength(before + 1);
  await postTo(url, 'control', { action: 'resume' });
  await until(() => run.printed.stderr.includes('stays up') && last('system').settled);

  const { wire, ...unwatched } = await settle(scenario);
  expect(JSON.parse(run.printed.stdout)).toEqual(JSON.parse(JSON.stringify(unwatched)));
  await until(() => messagesIn(frames).length >= wire.filter(({ from }) => from !== 'coordinator').length);
  expect(messagesIn(frames)).toContainEqual(
    expect.objectContaining({ type: 'PreBid', from: 'surgery', to: 'icu', about: 'lends for E on day 1' }),
  );
  expect(last('deal')).toMatchObject({ peer: 'surgery', saving: 100 });
  expect(last('plan', 'icu')).toMatchObject({
    report: { borrowed: [{ from: 'surgery', staff: null }] },
    before: unwatched.agents.icu.initialPlan,
  });
  expect(last('plan', 'surgery')).toBeUndefined();
  for (const text of [
    JSON.stringify(frames),
    ...['report.html', 'trace.jsonl'].map((name) => readFileSync(join(out, name), 'utf8')),
  ]) {
    expect([text.includes('"Ada"'), text.includes('Bodil')]).toEqual([true, false]);
  }

  expect(await postTo(url, 'events', { ...call, from: 2 })).toMatchObject({ status: 200, minute: 1800 });
  await until(() => last('plan', 'icu').report.borrowed.length === 2 && last('system').settled);
  run.child.kill('SIGINT');
  expect((await run.done).status).toBe(0);
  expect(JSON.parse(readFileSync(join(out, 'result.json'), 'utf8')).agents.icu.borrowed).toHaveLength(2);
});

describe.skipIf(!hasBroker)('a monitor of its own', () => {
  it('shows what happened before it started, and a reported event counts once across a crash', async () => {
    const broker = await startBroker();
    onTestFinished(() => broker.stop());
    const common = [writeScenario(hospital), '--nats', broker.url];
    const start = (id) => running('agent', ...common, '--id', id);
    const [icu] = [start('icu'), start('surgery')];
    await until(() => icu.printed.stderr.includes('has settled'));
    const sent = await runCommand(
      'send',
      ...common,
      '--id',
      call.id,
      '{agent: icu, type: absence, staff: Ada, from: 1}',
      '--json',
    );
    expect(JSON.parse(sent.stdout)).toEqual({
      id: call.id,
      stored: true,
      minute: 0,
      isRepeat: false,
      effect: ['Ada is absent on day 1', 'Ada no longer works shift E on day 1'],
    });
    icu.child.kill('SIGKILL');

    const url = await addressOf(running('monitor', ...common, '--port', '0'));
    const { frames, last } = watching(url);
    expect(await postTo(url, 'events', { ...call, id: 'while down' })).toMatchObject({ status: 503 });
    await until(
      () =>
        messagesIn(frames).some(({ type }) => type === 'Ping') &&
        last('agent', 'icu')?.agent.isAlive === false,
    );
    start('icu');
    await until(() => last('plan', 'icu')?.report.borrowed.length === 1 && last('system').settled);
    expect(last('agent', 'icu').agent).toMatchObject({ isAlive: true, cost: 0, problems: [] });

    const retries = [
      call,
      { ...call, from: 2 },
      { ...call, id: '2', staff: 'Ado' },
      { ...call, id: '3', agent: 'ico' },
    ];
    expect(await Promise.all(retries.map((each) => postTo(url, 'events', each)))).toMatchObject([
      { status: 200, isRepeat: true },
      { status: 422, error: 'The id "call-1" has been used for another event.' },
      { status: 422, error: 'staff: unknown staff "Ado"; did you mean "Ada"?' },
      { status: 422, error: expect.stringContaining('did you mean "icu"?') },
    ]);
    expect(last('plan', 'icu').report.repairs).toHaveLength(1);
  });
});
