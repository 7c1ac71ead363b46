import { startSolvers } from '@parley/kind';
import { simulate as run, STRATEGIES, USUAL_FAULTS } from '@parley/simulator';
import * as z from 'zod';
import { coordinatorOf } from '../coordination/coordinator-of.ts';
import { kindsFrom } from '../defined/kinds-from.ts';
import { KINDS } from '../kinds.ts';
import { loadDepartments } from '../loading/load-departments.ts';
import { readArgument, runOptions } from '../read-argument.ts';
import { openScenario } from '../scenario.ts';
import type { KindDefinition } from './define-kind.ts';
import type { SimulationResult } from './results.ts';

export interface SimulateOptions {
  /** Kinds of agent that the scenario may name besides Parley's own. */
  readonly kinds?: readonly KindDefinition[];
  readonly strategy?: 'ecnp' | 'cnp' | 'isolated' | 'central';
  readonly seed?: number;
  /** Adds seeded loss, repeats, delay, partitions and crashes. */
  readonly faults?: boolean;
  /** Solver threads. They change no result. */
  readonly threads?: number;
  /** Ends the run early, with the plans as they stand. */
  readonly signal?: AbortSignal;
}

const optionsSchema = runOptions.extend({
  kinds: z.array(z.unknown()).default([]),
  strategy: z.enum(STRATEGIES).default('ecnp'),
  faults: z.boolean().optional(),
});

/** Runs a scenario file in virtual time until it settles. The same files and options give the same result. */
export async function simulate(path: string, options: SimulateOptions = {}): Promise<SimulationResult> {
  readArgument('simulate: path', z.string(), path);
  const given = readArgument('simulate: options', optionsSchema, options);
  const { strategy, seed, signal, threads } = given;
  const kinds = { ...KINDS, ...kindsFrom('simulate: options.kinds', given.kinds) };
  const scenario = await openScenario(path, kinds);
  const groups = await loadDepartments(scenario, { kinds });
  const coordinator = coordinatorOf(scenario);
  const faults = given.faults ? USUAL_FAULTS : undefined;
  const solvers = startSolvers({ threads, signal });
  try {
    return await run({ groups, coordinator, strategy, seed, signal, faults, solver: solvers.solve });
  } finally {
    await solvers.close();
  }
}
