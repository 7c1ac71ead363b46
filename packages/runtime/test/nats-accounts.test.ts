import { describe, expect, onTestFinished, test } from 'vitest';
import { hasBroker, startBroker } from '../../../test/support/broker.ts';
import { BrokerError } from '../src/index.ts';
import { clerk } from './support/clerk.ts';
import { host, natsBus, settled } from './support/hosting.ts';

const account = (id, peer) => `
  ${id}: {
    jetstream: enabled
    users: [{ user: ${id}, password: "secret/${id}" }]
    exports: [
      { service: parley.system.inbox.${id}.${peer}, accounts: [${peer}] }
      { stream: parley.system.status.${id}, accounts: [${peer}] }
    ]
    imports: [
      { service: { account: ${peer}, subject: parley.system.inbox.${peer}.${id} } }
      { stream: { account: ${peer}, subject: parley.system.status.${peer} } }
    ]
  }`;
const plain = 'plain: { users: [{ user: plain, password: "secret/plain" }] }';

async function startWithAccounts() {
  const broker = await startBroker(`accounts: { ${account('a', 'b')} ${account('b', 'a')}\n ${plain} }\n`);
  onTestFinished(() => broker.stop());
  return (user, password = `secret%2F${user}`) =>
    natsBus(broker.url.replace('//', `//${user}:${password}@`), 'system');
}

describe.skipIf(!hasBroker)('with one account for each department', () => {
  test('messages and statuses cross, and plans do not', async () => {
    const signIn = await startWithAccounts();
    const [busA, busB] = [await signIn('a'), await signIn('b')];
    await host(busA, clerk('a', ['b'], [{ at: 5, to: 'b', text: 'from a' }]));
    await host(busB, clerk('b', ['a'], [{ at: 0, to: 'a', text: 'from b' }]));
    const seenByB = await settled(busB, ['a', 'b']);
    expect(seenByB).toMatchObject({ missing: ['a'], agents: { b: { plan: { letters: ['from a'] } } } });
    expect((await settled(busA, ['a', 'b'])).agents.a.plan.letters).toEqual(['from b']);
  });

  test('a department that starts last learns the statuses that it missed', async () => {
    const signIn = await startWithAccounts();
    await host(await signIn('a'), clerk('a', ['b']));
    const busB = await signIn('b');
    await host(busB, clerk('b', ['a']));
    await settled(busB, ['a', 'b']);
  });

  test('a wrong password and an account without JetStream are explained without the password', async () => {
    const signIn = await startWithAccounts();
    const refusals = [
      [['a', 'secret-wrong'], /Cannot connect.*Authorization/i],
      [['a', '12/secret'], /not of the form/],
      [['plain'], /Cannot use JetStream/],
    ];
    for (const [credentials, explanation] of refusals) {
      const error = await signIn(...credentials).catch((refusal) => refusal);
      expect(error).toBeInstanceOf(BrokerError);
      expect(error.message).toMatch(explanation);
      expect(error.message).not.toContain('secret');
    }
  });
});
