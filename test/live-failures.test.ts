import { nextRandom, randomStateFor } from '@parley/protocol';
import { describe, expect, test } from 'vitest';
import { serverProgram } from './support/broker.ts';
import { signIn, streamsSeenBy } from './support/broker-deployment.ts';
import { IDS, startTroubledWards } from './support/broker-troubles.ts';

/** For a longer run, set these and raise --testTimeout. A seed fixes the choices, but not the timing of processes. */
const SEED = Number(process.env.PARLEY_FAILURE_SEED ?? 1);
const ROUNDS = Number(process.env.PARLEY_FAILURE_ROUNDS ?? 1);

/** The fewest with which a loan comes about: a call to two wards, their bids, and an award. */
const MESSAGES_IN_A_DEAL = 8;

function chance(label) {
  const dice = randomStateFor(SEED, label);
  const below = (count) => Math.floor(nextRandom(dice) * count);
  function anyMoment() {
    let left = below(MESSAGES_IN_A_DEAL);
    return () => left-- === 0;
  }
  return { anyMoment, anyWard: () => IDS[below(IDS.length)] };
}

describe.skipIf(!serverProgram)(
  `no acknowledged event is lost and no task awarded twice (seed ${SEED})`,
  () => {
    test('when agents are killed, the broker is killed, and an agent is started twice', async () => {
      const { broker, agents, log, start, endure } = await startTroubledWards({ days: 2 + 4 * ROUNDS });
      const { anyMoment, anyWard } = chance('one node');
      async function crash(id) {
        agents.get(id).child.kill('SIGKILL');
        await agents.get(id).done;
        start(id);
      }
      async function startTwice(id) {
        const copies = [agents.get(id), start(id)];
        const { status, stderr } = await Promise.race(copies.map(({ done }) => done));
        expect(status).toBe(2);
        expect(JSON.parse(stderr.trim().split('\n').at(-1)).msg).toContain(`Another copy of agent "${id}"`);
        agents.set(
          id,
          copies.find(({ child }) => child.exitCode === null),
        );
      }

      // The two moments at which a contractor, and then a manager, has most to lose.
      for (const moment of ['DefinitiveBid', 'DefinitiveAccept'])
        await endure(
          ({ type }) => type === moment,
          ({ agent }) => crash(agent),
        );
      expect(log).toContainEqual(expect.objectContaining({ msg: 'agent started', resumed: true }));
      for (let round = 0; round < ROUNDS; round++) {
        await endure(anyMoment(), () => crash(anyWard()));
        await endure(anyMoment(), ({ agent }) => crash(agent));
        await endure(anyMoment(), () => broker.nodes[0].restart());
        await endure(anyMoment(), () => startTwice(anyWard()));
      }
    });

    test('when the leader of a three-node cluster is killed', async () => {
      const { broker, endure } = await startTroubledWards({ days: ROUNDS, isCluster: true });
      const { anyMoment } = chance('cluster');
      for (let round = 0; round < ROUNDS; round++) {
        const streams = await streamsSeenBy(await signIn(broker.url, broker.credentialsOf('north')));
        expect(new Set(streams.map(({ config }) => config.num_replicas))).toEqual(new Set([3]));
        const { cluster } = streams.find(({ config }) => config.description.endsWith('state of north'));
        const leader = broker.nodes[Number(cluster.leader.replace('node-', '')) - 1];
        await endure(anyMoment(), () => leader.kill());
        await leader.restart();
      }
    });
  },
);
