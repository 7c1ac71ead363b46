import { isRecord, type PlainRecord, plainOf } from '../document/shape.ts';
import { anyOf, InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import type { Formats, ProblemFile, ProblemFormat, ReadOptions, Source } from '../problems/problem-format.ts';
import { readSource } from '../problems/read-problem.ts';
import { spreadsheetCsv } from '../sheets/csv-text.ts';
import { tableFilesIn } from '../sheets/read-sheets.ts';
import { tablesOf } from '../tables/write-tables.ts';
import { differences } from './differences.ts';
import { csvFiles, csvInSections, workbookOf } from './table-files.ts';
import { yamlText } from './yaml-text.ts';

/** By extension. */
const OWN_TARGETS = ['.yaml', '.json', '.xlsx', '.csv'];
export const FOLDER = '';

/** The extensions that `convert` writes, each as `show` puts it. */
export const targetsOf = (
  formats: Formats,
  show: (target: { name: string; extension: string }) => string,
): string[] => [
  ...OWN_TARGETS,
  ...formats.flatMap(({ foreign }) => (foreign?.target ? show(foreign.target) : [])),
];

/** A file's content, or a folder's files by name. */
export type Draft = string | Buffer | Readonly<Record<string, string>>;

export interface Conversion {
  /** The files that the problem was read from. */
  readonly inputs: readonly string[];
  /** Ways to write it, the plainest first. */
  readonly drafts: readonly Draft[];
  /** Reads back a draft that was saved beside its destination, and names what it has lost. */
  lostIn(saved: string): Promise<string[]>;
}

const MOST_CHARACTERS_IN_CELL = 32_767;

/** All that a file says, apart from where it lies. */
function meaningOf(format: ProblemFormat, file: ProblemFile, path: string): object {
  const { problem, dates, ...rest } = file;
  return {
    kind: format.kind,
    ...rest,
    ...problem,
    dates: dates?.heading,
    ...format.comparable?.(file, path),
  };
}

export async function draftsOf(
  document: PlainRecord,
  { layout, loneTable }: ProblemFormat,
  out: string,
  target: string,
): Promise<Draft[]> {
  if (target === '.yaml') return [yamlText(document)];
  if (target === '.json') {
    const indented = `${JSON.stringify(document, null, 2)}\n`;
    return [Buffer.byteLength(indented) <= LIMITS.fileBytes ? indented : `${JSON.stringify(document)}\n`];
  }
  const tables = tablesOf(document, layout);
  if (target === FOLDER) return [csvFiles(tables)];
  if (target === '.csv')
    return [
      ...(loneTable?.write ? [spreadsheetCsv(loneTable.write(document).rows)] : []),
      csvInSections(tables),
    ];
  const crowded = tables.find(({ rows }) =>
    rows.some((row) => row.some((cell) => String(cell).length > MOST_CHARACTERS_IN_CELL)),
  );
  if (crowded === undefined) return [await workbookOf(tables)];
  const cause = `not written, since a list in ${crowded.name} would be cut off: a cell holds ${MOST_CHARACTERS_IN_CELL} characters`;
  throw new InputError({ file: out, cause });
}

export type Move = ReadOptions & { readonly path: string; readonly out: string; readonly formats: Formats };

export function documentOf(
  format: ProblemFormat,
  source: Source<ProblemFile>,
  move: Move,
): Promise<PlainRecord> {
  const plain = source.root && plainOf(source.root.tree, format.layout.shape);
  return format.documentOf(source, isRecord(plain) ? { kind: format.kind, ...plain } : undefined, move);
}

export const inputsOf = async (format: ProblemFormat, file: ProblemFile, path: string): Promise<string[]> => [
  path,
  ...((await tableFilesIn(path)) ?? []),
  ...(format.inputsOf?.(file) ?? []),
];

/** Reads the problem at `path`, to be written at `out` as `target`: an extension, or `FOLDER`. Throws `InputError`. */
export async function conversionOf(move: Move, target: string): Promise<Conversion> {
  const { path, out, formats } = move;
  const { format, ...source } = await readSource(path, formats, move);
  const refuse = (cause: string) => new InputError(`${out}: not written, since ${cause}`);
  const owner = [format, ...formats].find(({ foreign }) => foreign?.target?.extension === target);
  if (owner && owner !== format)
    throw refuse(
      `${target} is the ${owner.foreign?.target?.name} format for ${owner.kind}s, and the whole ${format.kind} would be lost; use ${anyOf(OWN_TARGETS)}`,
    );
  const [foreign, expected = source.file] = owner?.foreign?.target?.write(source.file, refuse) ?? [];
  return {
    inputs: await inputsOf(format, source.file, path),
    drafts: foreign ? [foreign] : await draftsOf(await documentOf(format, source, move), format, out, target),
    async lostIn(saved) {
      try {
        const copy = await readSource(saved, formats, { notify() {} });
        return differences(
          meaningOf(format, expected, path),
          meaningOf(copy.format, copy.file, saved),
          format.unordered,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return [`what would not read back: ${error.message.replaceAll(saved, out).split('\n')[0]}`];
      }
    },
  };
}
