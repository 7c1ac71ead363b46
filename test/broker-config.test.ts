import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from '@nats-io/transport-node';
import { expect, it, onTestFinished } from 'vitest';
import { serverProgram, startBroker } from './support/broker.ts';
import { runCommand } from './support/command.ts';
import { needs, ward } from './support/hospital.ts';
import { addressOf, postTo, running, until, watching } from './support/monitor.ts';
import { testFolder, writeScenario } from './support/scenario.ts';

function selfSigned(folder) {
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request =
    'req -x509 -nodes -days 1 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'ignore' });
  return ['--tls-cert', cert, '--tls-key', key, '--tls-ca', cert];
}

it.skipIf(!serverProgram)(
  'departments deal over TLS from accounts of their own, and none can speak for another',
  async () => {
    const out = testFolder();
    const scenario = writeScenario({
      wards: { icu: ward({ staff: ['Ada'], cover: needs(1) }), surgery: ward({ staff: ['Bodil'] }) },
      settings: { icu: { sharesPlan: true } },
    });
    expect((await runCommand('broker-config', scenario, '--out', out, ...selfSigned(out))).status).toBe(0);
    for (const file of ['nats.conf', 'monitor.json', 'agents/icu.json'])
      expect(statSync(join(out, file)).mode & 0o077).toBe(0);
    const broker = await startBroker(readFileSync(join(out, 'nats.conf'), 'utf8'));
    onTestFinished(() => broker.stop());
    const as = (file) => [scenario, '--nats', broker.url, '--credentials', join(out, file)];

    const url = await addressOf(running('monitor', ...as('monitor.json'), '--port', '0'));
    const [icu] = ['icu', 'surgery'].map((id) =>
      running('agent', ...as(`agents/${id}.json`), '--id', id, '--health', '0'),
    );
    const { frames, last } = watching(url);
    await until(() => last('system')?.settled);
    expect(
      await postTo(url, 'events', { id: '1', agent: 'icu', type: 'absence', staff: 'Ada', from: 1 }),
    ).toMatchObject({ status: 200 });
    await until(() => last('plan', 'icu')?.report.borrowed.length === 1 && last('system').settled);
    expect(JSON.stringify(frames)).not.toContain('Bodil');
    expect(
      JSON.parse((await runCommand('status', ...as('agents/surgery.json'), '--json')).stdout),
    ).toMatchObject({ settled: true, missing: ['icu'] });

    const probe = (path) => fetch(`http://127.0.0.1:${/"port":(\d+)/.exec(icu.printed.stderr)[1]}/${path}`);
    expect((await probe('health')).status).toBe(200);
    expect(await (await probe('metrics')).text()).toContain('\nparley_deals_total{agent="icu"} 1\n');

    const { user, password, authority } = JSON.parse(readFileSync(join(out, 'agents/surgery.json'), 'utf8'));
    const signIn = (pass) => connect({ servers: broker.url, user, pass, tls: { ca: authority } });
    await expect(signIn('wrong')).rejects.toThrow(/authorization/i);
    const surgery = await signIn(password);
    onTestFinished(() => surgery.close());
    for (const subject of ['inbox.icu.hq', 'state.icu', 'events.icu'])
      await expect(surgery.request(`parley.parley.${subject}`, '{}')).rejects.toThrow(/no responders/i);
    await surgery.request('parley.parley.inbox.icu.surgery', '{"from":"hq"}');
    await until(() => icu.printed.stderr.includes('message set aside'));

    await broker.stop();
    await until(async () => (await probe('health')).status === 503);
  },
);
