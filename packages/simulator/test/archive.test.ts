import { expect, test } from 'vitest';
import { clerk } from '../../runtime/test/support/clerk.ts';
import { simulate, USUAL_FAULTS } from '../src/index.ts';

test('auditors and the result see archived work, whatever crashes', async () => {
  const texts = Array.from({ length: 20 }, (_, at) => `text ${at}`);
  const events = texts.map((text, at) => ({ at, keep: text, archive: at % 3 === 0, to: 'b', text }));
  const departments = [clerk('a', ['b'], events), clerk('b', ['a'])].map(({ agent, script }) => ({
    id: agent.id,
    peers: agent.peers,
    script,
    createAgent: () => agent,
  }));
  const seen = [];
  const auditor = {
    inspect({ report: { id, plan } }) {
      if (id === 'a') seen.push(plan);
      return [];
    },
    conclude: () => [],
  };
  const { settled, agents } = await simulate({
    groups: [{ departments, createAuditor: () => auditor }],
    strategy: 'ecnp',
    seed: 1,
    solver: async () => null,
    faults: { ...USUAL_FAULTS, loss: 0, partition: 0, crash: 0.5 },
  });
  expect(settled).toBe(true);
  expect(agents.a.plan.starts).toBeGreaterThan(3);
  expect(agents.a.plan.kept).toEqual(texts);
  expect(seen.map(({ kept }) => kept)).toEqual(seen.map(({ events }) => texts.slice(0, events)));
});
