import type { Dates } from '../dates/dates.ts';
import type { Field } from '../document/field.ts';
import type { Mapping, Tree } from '../document/tree.ts';
import type { Notify } from '../encoding.ts';
import type { Faults } from '../faults.ts';
import type { Sheet } from '../sheets/sheet.ts';
import type { Headings } from '../tables/headings.ts';

export interface PlanOptions {
  /** The department's id in its scenario, where the plan comes from a run of several. */
  readonly agent?: string;
  /** Taken for `agent` if the plan has a department of this name. */
  readonly likelyAgent?: string;
  /** Of a run's result, the plan as it stood before the first event. */
  readonly initial?: boolean;
  /** It is only to start from, so it may be out of date, and a grid may leave out days. */
  readonly isStart?: boolean;
  /** The problem is a running department's present one, so it lacks nothing that a run has. */
  readonly isLive?: boolean;
  /** Gets the department's id, and its cost in the run's result that the plan is taken from. */
  readonly onRunCost?: (agent: string, cost: number) => void;
  /** By default, notices go to standard error. */
  readonly notify?: (notice: string) => void;
}

/** Where a list of entries was found. */
export interface PlanOrigin extends PlanOptions {
  readonly path: string;
  readonly notify: Notify;
  /** It may then hold work that the department's file lacks. */
  readonly isOfRun: boolean;
  /** Of a plan to start from: what its minutes count from, if it says. */
  readonly ownDates?: Dates;
  /** Within the result of a whole run: whose it is, and all the plans of its kind by department. */
  readonly run?: { readonly agent: string; readonly plans: ReadonlyMap<string, Field> };
}

/** How one kind's plans are read. */
export interface PlanFormat<File, Plan> {
  /** The key of a plan's entries, which tells it from the plans of other kinds. */
  readonly list: string;
  /** What a run has and the department's file lacks, as a notice. */
  readonly leftOut: string;
  read(plan: Field, file: File, origin: PlanOrigin): Plan;
  /** Of a table with one row for each entry. */
  readonly headings: Headings;
  /** What the rows are about. None of these ids starts a row of totals. */
  ownersOf(file: File): readonly { readonly id: string }[];
  /** The rows of that table as the plan's lists. */
  listsOf(rows: readonly Mapping[], file: File, faults: Faults): Record<string, Tree[]>;
  /** For sheets that do not start with that table. */
  readGrid?(
    path: string,
    sheets: readonly Sheet[],
    file: File,
    options: PlanOptions & { notify: Notify },
  ): Plan;
  /** Other people's formats, which are tried first. Undefined for none of them. */
  readForeign?(path: string, file: File, content: () => Promise<string | Sheet[]>): Promise<Plan | undefined>;
}
