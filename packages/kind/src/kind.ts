import type { Random } from '@parley/anytime';
import type { Topic } from '@parley/coordination';
import type { KeyOf } from '@parley/department';
import type {
  AgentKindSchemas,
  Located,
  ProblemFile,
  ProblemFormat,
  Scenario,
  ScenarioAgent,
  ScenarioEvent,
} from '@parley/documents';
import type { Message, Report } from '@parley/protocol';
import type { EventContext, RunResult, ScriptedEvent } from '@parley/runtime';
import type { Department, LoadedDepartments } from '@parley/simulator';
import type { FileCommands } from './file-commands.ts';
import type { LiveView, StoredDepartment } from './live-view.ts';
import type { Times } from './times.ts';

/** An event as a scenario file would list it. */
export interface DrawnEvent extends Record<string, unknown> {
  readonly at: number;
  readonly agent: string;
}

/** A department's entry in the scenario, with its data. */
export interface DepartmentEntry<Data> extends ScenarioAgent {
  readonly data: Data;
  /** It has run before, so its data may have moved on from what the scenario's other sections say. */
  readonly isResumed?: boolean;
}

/** One of the kind's own events, as it was typed. */
export type OwnEvent = Extract<ScenarioEvent, { event: unknown }>;

export interface LoadedDepartment<Data = unknown>
  extends Pick<Department, 'id' | 'peers' | 'createAgent' | 'createCrewMember'> {
  /** What its stored state depends on in the scenario, each part under its name. */
  readonly terms: object;
  /** Likewise, but each may come and go with the department at its other end. */
  readonly ties?: object;
  /** Checks an event against the data of its minute, and returns it as the agent takes it. Throws to refuse it. */
  readEvent(entry: OwnEvent, data: Data, reported?: EventContext): unknown;
  /** For faults that only the events before one reveal. It gets them as `readEvent` has returned them. */
  checkScript?(script: readonly (ScriptedEvent & Located)[]): void;
  /** For `check`, `diff` and `explain`, if its kind has `commands`. It was loaded with the data in that state. */
  viewLive?(stored: StoredDepartment): LiveView<ProblemFile>;
  /** So many made-up disruptions. */
  drawEvents?(random: Random, count: number): DrawnEvent[];
}

export interface Loaded<Data = unknown> extends Omit<LoadedDepartments, 'departments'> {
  readonly departments: readonly LoadedDepartment<Data>[];
}

/** Reads a department's data file, and refuses that of another kind. */
export type ReadData = <File extends ProblemFile>(format: ProblemFormat<File>) => Promise<File>;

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
  Data = unknown,
> extends AgentKindSchemas<Sections> {
  /** Checks its sections without any data file, also where the scenario has no department of this kind. */
  checkScenario?(scenario: Scenario & Sections): void;
  /** The departments that one hears from even if they are not its peers. */
  partnersOf?(scenario: Scenario & Sections, id: string): string[];
  /** What its departments ask the coordinator, besides what every kind may. */
  readonly topics?: readonly Topic[];
  /** What a department's file comes to, as plain JSON. It is stored with the department, and sent in a revision. */
  readData(scenario: Scenario & Sections, entry: ScenarioAgent, read: ReadData): Promise<Data>;
  /** As its agent's `ChangeMethod` has it. */
  readonly keyOf?: KeyOf;
  load(scenario: Scenario & Sections, entries: readonly DepartmentEntry<Data>[]): Loaded<Data>;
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
