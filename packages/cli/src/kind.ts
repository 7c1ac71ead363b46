import type { AgentKindSchemas, Scenario } from '@parley/formats';
import type { RunResult } from '@parley/runtime';
import type { Cast } from '@parley/simulator';

export interface LoadedCast extends Cast {
  /** By department: what was read from its data file. */
  readonly data: ReadonlyMap<string, unknown>;
}

/** All that the command line needs to know of one kind of agent. */
export interface Kind extends AgentKindSchemas {
  /** Reads the data of `entries` alone, and checks their events against it. */
  load(scenario: Scenario, entries: Scenario['agents']): Promise<LoadedCast>;
  /** Runs in a solver thread. */
  solveJob(job: unknown, shouldStop: () => boolean): Promise<unknown>;
  /** Sections of text about this kind's departments. */
  describe(agents: RunResult['agents'], baseline?: RunResult['agents']): string[];
}
