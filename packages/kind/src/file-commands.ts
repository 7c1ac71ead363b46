import type { Dates, ProblemFile, ProblemFormat } from '@parley/documents';
import type { PlainRecord } from '@parley/documents/shape';
import type { Report } from '@parley/protocol';
import type { Command, Option } from 'commander';
import type { Live } from './live-view.ts';
import type { Answer, Clash } from './question.ts';
import type { Place, Score, Violation } from './score.ts';
import type { Outcome } from './solving/lane.ts';
import type { Search } from './solving/solve-in-lanes.ts';
import type { Times } from './times.ts';

/** A problem with a plan of its own kind. */
export type Planned<File = ProblemFile, Plan = object> = File & {
  readonly plan: Plan;
  readonly live?: Live<Plan>;
};

/** Typed as a method is, so that a registry can hold the functions of different kinds. */
type WithPlan<File, Plan, Result, More extends unknown[] = []> = {
  call(planned: Planned<File, Plan>, ...more: More): Result;
}['call'];

/** One kind's part in the commands that take a single department's file. */
export interface FileCommands<
  File extends ProblemFile = ProblemFile,
  Plan = object,
  Own extends Report = Report,
> {
  readonly format: ProblemFormat<File, Plan>;
  /** Its own flags on every command that reads a file. They reach `format` among the options. */
  readonly readOptions?: readonly Option[];
  /** For `init`, by file name. Beside `scenario.yaml` it has the departments' files. */
  readonly starter: { readonly name: string; readonly files: Readonly<Record<string, string>> };
  readonly planner: Planner<File, Plan>;
  readonly scorer: Scorer<File, Plan>;
  readonly explainer: Explainer<File, Plan>;
  readonly writer: PlanWriter<File, Plan, Own>;
  /** Adds its commands below `import`. */
  addImports?(parent: Command): void;
  /**
   * For `next`. `document` is the file at `path` as `convert` would write it at `out`. Without `days`, one
   * period is added. Throws `InputError`.
   */
  nextPeriod?(
    file: File,
    document: PlainRecord,
    request: { readonly path: string; readonly out: string; readonly days?: number },
  ): NextPeriod | Promise<NextPeriod>;
}

export interface NextPeriod {
  /** The whole file, longer, with day 0 where it was. */
  readonly document: PlainRecord;
  /** A sentence on what was added. */
  readonly summary: string;
  /** What was assumed, for the planner to check. */
  readonly notices: readonly string[];
}

export interface SolveRequest<Plan = object> extends Search {
  /** The plan that exists already, and what a change to it is worth avoiding. */
  readonly start?: Plan;
  readonly changeCost?: number;
}

/** For `solve`. */
export interface Planner<File, Plan> {
  /** Its own flags. They reach `solve` within the request. */
  readonly options?: readonly Option[];
  /** What `--change-cost` is charged for, if the help should say. */
  readonly change?: string;
  /** Refuses flags that do not go together, before any work starts. */
  checkFlags?(flags: { readonly start?: string }): void;
  solve(
    file: File,
    request: SolveRequest<Plan>,
  ): Promise<{
    readonly solution: Outcome & { readonly plan: Plan };
    /** The one that was solved, if the start has added to it. */
    readonly file?: File;
    /** Further keys for `--json`. */
    readonly details: object;
    describe(): string[];
  }>;
}

/** For `check` and `diff`. */
export interface Scorer<File, Plan> {
  /** What its users call a plan, and those who bear its costs; and in JSON, the keys of one owner and of their list. */
  readonly words: {
    readonly plan: string;
    readonly owner: string;
    readonly key: string;
    readonly list: string;
  };
  score(planned: Planned<File, Plan>): Score;
  /** Where a rule is broken: its owner, and what else tells the place. */
  placeOf(violation: Violation): Place;
  /** Further sections for `check`. */
  describe?(planned: Planned<File, Plan>, times: Times): string[];
  diff(before: Plan, after: Planned<File, Plan>, times: Times): { changes: object[]; sentences: string[] };
}

/** For `explain`. */
export interface Explainer<File, Plan> {
  /** For the help, such as "an order late". */
  readonly topic: string;
  /** The flags that make up a question. With none, the answer is an overview. */
  readonly options: readonly Option[];
  /** Refuses a bad question at once, so that a slip does not wait for a search. */
  ask(file: File, question: object): WithPlan<File, Plan, Answer | Promise<Answer>, [deadlineMs: number]>;
  /** Whether a question can be answered about a plan that breaks this rule. */
  tolerates(violation: Violation): boolean;
  /** The hard rules that no plan keeps together. */
  findClashes(planned: Planned<File, Plan>, deadlineMs: number): Promise<Clash[] | Clash | null>;
  /** A sentence on what that search does not question. */
  readonly given: string;
  /** Without it, each rule of a clash gets a line. */
  describeRules?(rules: Clash['rules']): string[];
}

/** For `export` and `--out`. Every kind writes .xlsx and .csv, and JSON is written for it. */
export interface PlanWriter<File, Plan, Own> {
  readonly ownFormats: readonly { readonly extension: string; readonly name?: string }[];
  asJson?(plan: Plan, title: string): unknown;
  /** Refuses what it can before the work starts. The data file is at `path`, and `inputs` are all that were read. */
  prepare(
    out: string,
    file: File,
    source: { path: string; title: string; inputs: readonly string[] },
  ): Promise<WithPlan<File, Plan, Promise<void>>>;
  /** A department's plan from a run, in every format. It may resolve to a notice, which is given once for the run. */
  writeReport(report: Own, target: ReportTarget<File>): Promise<string | undefined>;
}

interface ReportTarget<File> {
  readonly folder: string;
  /** The department's id, as a file name. */
  readonly name: string;
  /** Of the scenario. */
  readonly dates?: Dates;
  /** `status` needs no data file, so one that cannot be read only leaves out what it would add. */
  readData(): Promise<File | undefined>;
}
