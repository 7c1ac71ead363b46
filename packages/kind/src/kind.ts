import type { Random } from '@parley/anytime';
import type { Topic } from '@parley/coordination';
import type {
  AgentKindSchemas,
  ProblemFile,
  ProblemFormat,
  Scenario,
  ScenarioAgent,
} from '@parley/documents';
import type { Message, Report } from '@parley/protocol';
import type { RunResult } from '@parley/runtime';
import type { Department, LoadedDepartments } from '@parley/simulator';
import type { FileCommands } from './file-commands.ts';
import type { Times } from './times.ts';

/** An event as a scenario file would list it. */
export interface DrawnEvent extends Record<string, unknown> {
  readonly at: number;
  readonly agent: string;
}

interface LoadedDepartment extends Department {
  /** What its stored state depends on in its data file and in the scenario, each part under its name. */
  readonly basis: { readonly data: object; readonly terms: object };
  /** So many made-up disruptions. */
  drawEvents?(random: Random, count: number): DrawnEvent[];
}

export type Loaded = LoadedDepartments<LoadedDepartment>;

/** Reads a department's data file, and refuses that of another kind. */
export type ReadData = <File extends ProblemFile>(
  format: ProblemFormat<File>,
  entry: ScenarioAgent,
) => Promise<File>;

/** What a monitor is told of one kind of agent. */
export interface KindDisclosurePolicy<Own extends Report = Report> {
  /** A message's task, bid or details in words. */
  about(message: Message, senderSharesPlan: boolean): string | undefined;
  /** Counts, with nobody named. */
  problemsOf(report: Own): string[];
  /** A shared report, less what belongs to departments that do not share theirs. */
  withoutSecrets?(report: Own, sharers: ReadonlySet<string>): Report;
}

/** All that the commands know of one kind of department. It is only ever given its own reports, files and plans. */
export interface Kind<
  Own extends Report = Report,
  Sections = object,
  File extends ProblemFile = ProblemFile,
  Plan = object,
> extends AgentKindSchemas<Sections> {
  /** Checks its sections without any data file, also where the scenario has no department of this kind. */
  checkScenario?(scenario: Scenario & Sections): void;
  /** The departments that one hears from even if they are not its peers. */
  partnersOf?(scenario: Scenario & Sections, id: string): string[];
  /** What its departments ask the coordinator, besides what every kind may. */
  readonly topics?: readonly Topic[];
  /** Reads the data of `entries` alone, and checks their events against it. */
  load(scenario: Scenario & Sections, entries: readonly ScenarioAgent[], read: ReadData): Promise<Loaded>;
  readonly disclosure: KindDisclosurePolicy<Own>;
  /** Sections of text about its departments in a run, which has the reports of `all` agents. */
  describe(
    reports: readonly Own[],
    baseline: readonly Own[],
    times: Times,
    all: RunResult['agents'],
  ): string[];
  /** How much of their initial plans has changed since. */
  countMoved(reports: readonly Own[]): number;
  /** Without them, it can only be run in a scenario. */
  readonly commands?: FileCommands<File, Plan, Own>;
}

export const reportsOfKind = <Own extends Report>(kind: string, agents: RunResult['agents']): Own[] =>
  Object.entries(agents).flatMap(([id, report]) => (report.kind === kind ? [{ ...report, id } as Own] : []));
