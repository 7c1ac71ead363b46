import type { Unordered } from '../convert/differences.ts';
import type { Dates } from '../dates/dates.ts';
import type { Field } from '../document/field.ts';
import type { PlainRecord } from '../document/shape.ts';
import type { TextOptions } from '../encoding.ts';
import { anyOf } from '../input-error.ts';
import type { PlanFormat } from '../plans/plan-format.ts';
import type { Sheet } from '../sheets/sheet.ts';
import type { Layout } from '../tables/layout.ts';
import type { Table } from '../tables/table.ts';

/** What a department's data file holds. */
export interface ProblemFile {
  readonly name?: string;
  readonly dates?: Dates;
  readonly problem: object;
}

export interface ReadOptions extends TextOptions {
  /** Without one, the content shows it. */
  readonly format?: string;
  /** Of a file that holds several, from 1. */
  readonly instance?: number;
  /** Of the scenario that names the file. */
  readonly dates?: Dates;
  /** Of a plan for it, whose name may tell what the options do not. */
  readonly planPath?: string;
}

/** A problem, and the document that gave it, unless its format is none of Parley's own. */
export interface Source<File> {
  readonly file: File;
  readonly root?: Field;
}

/** How one kind's problems and plans lie in files. Every reader throws `InputError`. */
export interface ProblemFormat<File extends ProblemFile = ProblemFile, Plan = object> {
  /** What its files give as `kind`, and what messages call it. */
  readonly kind: string;
  readonly layout: Layout;
  readonly plans: PlanFormat<File, Plan>;
  /** Parley's own document, from YAML, JSON or sheets. */
  parse(root: Field, path: string, options: ReadOptions): Promise<Source<File>>;
  /** Other people's formats, which are tried first. */
  readonly foreign?: {
    /** For `--format`. */
    readonly names: readonly string[];
    /** Undefined for content in none of them. With `looksOwn`, it could be a document or tables. */
    read(
      path: string,
      content: string | Sheet[],
      options: ReadOptions,
      looksOwn: boolean,
    ): Promise<File[] | undefined>;
    /** The one that `convert` writes. It gives the text, and the file that this should read back as. */
    readonly target?: {
      readonly name: string;
      readonly extension: string;
      write(file: File, refuse: (cause: string) => Error): [string, File];
    };
  };
  /** A table that people have already, given without the others that its layout has. */
  readonly loneTable?: {
    /** That of the header, if `text` is such a table. */
    delimiterOf?(text: string): string | undefined;
    read(path: string, sheets: readonly Sheet[], options: ReadOptions & TableNames): File | undefined;
    write?(document: PlainRecord): Table;
  };
  /** The further files that it was read from. */
  inputsOf?(file: File): readonly string[];
  /** What `convert` writes at `out`. `stated` is the content of the source's own document, if it has one. */
  documentOf(
    source: Source<File>,
    stated: PlainRecord | undefined,
    move: ReadOptions & { path: string; out: string },
  ): Promise<PlainRecord>;
  /** Replaces the parts of a file that a true copy elsewhere need not share. */
  comparable?(file: File, path: string): object;
  readonly unordered?: Unordered;
}

export type Formats = readonly ProblemFormat[];

/** The names of sheets that belong to no one kind, and to the other kinds. */
export interface TableNames {
  readonly settingsNames: readonly string[];
  readonly otherNames: readonly string[];
}

/** Such as "a school, a depot or a port". */
export const anyKind = (formats: Formats): string => anyOf(formats.map(({ kind }) => `a ${kind}`));
