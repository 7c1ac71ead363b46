import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SimulationOptions } from '@parley/simulator';
import { coordinatorOf } from '../../packages/cli/src/coordination/coordinator-of.ts';
import { SOLVERS } from '../../packages/cli/src/kinds.ts';
import { loadDepartments } from '../../packages/cli/src/loading/load-departments.ts';
import { openScenario } from '../../packages/cli/src/scenario.ts';

type Keys = Record<string, unknown>;

/** A scenario file, but with each agent's `data` in place of the name of its file. */
export interface MadeUpScenario extends Keys {
  readonly agents: readonly (Keys & { readonly id: string; readonly data?: object })[];
  readonly events: readonly object[];
}

export function writeMadeUp({ agents, events, ...scenario }: MadeUpScenario, folder: string): string {
  const entries = agents.map(({ data, ...agent }) => {
    if (!data) return agent;
    writeFileSync(join(folder, `${agent.id}.json`), JSON.stringify(data));
    return { ...agent, data: `${agent.id}.json` };
  });
  const script = events.map((event, place) => {
    if (!('data' in event) || typeof event.data !== 'object') return event;
    writeFileSync(join(folder, `revision-${place}.json`), JSON.stringify(event.data));
    return { ...event, data: `revision-${place}.json` };
  });
  const path = join(folder, 'scenario.json');
  writeFileSync(path, JSON.stringify({ version: 1, agents: entries, events: script, ...scenario }));
  return path;
}

/** As `parley simulate` would run it, but with the solvers in this thread. */
export async function optionsFor(path: string): Promise<SimulationOptions> {
  const scenario = await openScenario(path);
  return {
    groups: await loadDepartments(scenario),
    coordinator: coordinatorOf(scenario),
    strategy: 'ecnp',
    seed: 1,
    solver: async ({ kind, job }) => SOLVERS.find((each) => each.kind === kind)?.solveJob(job, () => false),
  };
}
