import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { slotsOf } from '../../../../test/support/factory.ts';
import { isLongRun } from '../../../../test/support/long-run.ts';
import { settle, testFolder } from '../../../../test/support/scenario.ts';

export const STRATEGIES = isLongRun ? ['ecnp', 'central'] : ['ecnp'];

export function revise(at, data, more = {}) {
  const path = join(testFolder(), 'revised.json');
  writeFileSync(path, JSON.stringify(data));
  return { at, type: 'revise', data: path, ...more };
}

export const undo = (at, event, more = {}) => ({ at, type: 'undo', event, ...more });

/** Events are site `a`'s unless they say otherwise. The result is that of `a`, with all `agents` beside it. */
export async function after(sites, events, { strategy = 'ecnp', ...scenario } = {}) {
  const all = 'kind' in sites ? { a: sites } : sites;
  const settings = Object.fromEntries(Object.keys(all).map((id) => [id, { effort: 0.03 }]));
  const { agents, cost } = await settle(
    { sites: all, settings, events: events.map((event) => ({ agent: 'a', ...event })), ...scenario },
    { strategy },
  );
  const { a } = agents;
  return { ...a, agents, cost, slots: slotsOf(a.plan), last: a.changes?.at(-1) };
}
