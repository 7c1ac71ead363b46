import type { Random } from '@parley/anytime';
import type { AgentKindSchemas, Scenario } from '@parley/documents';
import type { Message, Report } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';
import type { DepartmentGroup } from '@parley/simulator';
import type { Times } from './times.ts';

/** An event as a scenario file would list it. */
export interface DrawnEvent extends Record<string, unknown> {
  readonly at: number;
  readonly agent: string;
}

export interface LoadedDepartments extends DepartmentGroup {
  /** By department, each part under its name: what its stored state depends on in its data file and in the scenario. */
  readonly data: ReadonlyMap<string, { readonly data: object; readonly terms: object }>;
  /** So many made-up disruptions for each department. */
  drawEvents(random: Random, count: number): DrawnEvent[];
}

/** What a monitor is told of one kind of agent. */
export interface KindDisclosurePolicy {
  /** A message's task, bid or details in words. */
  about(message: Message, senderSharesPlan: boolean): string | undefined;
  /** Counts, with nobody named. */
  problemsOf(report: Report): string[];
  /** A shared report, less what belongs to departments that do not share theirs. */
  withoutSecrets?(report: Report, sharers: ReadonlySet<string>): Report;
}

/** All that the command line needs to know of one kind of agent. */
export interface Kind extends AgentKindSchemas {
  readonly disclosure: KindDisclosurePolicy;
  /** Reads the data of `entries` alone, and checks their events against it. */
  load(scenario: Scenario, entries: Scenario['agents']): Promise<LoadedDepartments>;
  /** Runs in a solver thread. */
  solveJob(job: unknown, shouldStop: () => boolean): Promise<unknown>;
  /** Sections of text about this kind's departments. */
  describe(agents: RunResult['agents'], baseline: RunResult['agents'], times: Times): string[];
  /** How much of the initial plans of this kind's departments has changed since. */
  countMoved(agents: RunResult['agents']): number;
}

export const reportsOfKind = <Own extends Report>(kind: string, agents: RunResult['agents']): Own[] =>
  Object.entries(agents).flatMap(([id, report]) => (report.kind === kind ? [{ ...report, id } as Own] : []));
