import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import {
  csvFiles,
  csvInSections,
  differences,
  InputError,
  isRecord,
  LIMITS,
  listOf,
  type PlainRecord,
  plainOf,
  quote,
  resolveFrom,
  spreadsheetCsv,
  tableFilesIn,
  tablesOf,
  workbookOf,
  yamlText,
} from '@parley/documents';
import { loneOrderTable } from '../../../../agents/site/files/order-table/write-orders.ts';
import { shopDocument } from '../../../../agents/site/files/shop-document.ts';
import { readOrdersFile } from '../../../../agents/site/files/yaml/parse-shop.ts';
import { curtoisText, spelledOut } from '../../../../agents/ward/files/curtois/curtois-text.ts';
import { wardDocument } from '../../../../agents/ward/files/ward-document.ts';
import { LAYOUTS } from '../files/layouts.ts';
import {
  type ProblemFile,
  type ReadOptions,
  readProblem,
  readSource,
  type Source,
} from '../files/read-problem.ts';

export type Target = 'yaml' | 'json' | 'xlsx' | 'csv' | 'folder' | 'curtois';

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

const silent = { notify() {} };

async function documentOf(
  path: string,
  out: string,
  { file, root }: Source,
  options: ReadOptions,
): Promise<PlainRecord> {
  if (root === undefined)
    return file.kind === 'shop' ? shopDocument(file.problem) : file.kind === 'ward' ? wardDocument(file) : {};
  const { shape } = LAYOUTS[file.kind];
  const plain = plainOf(root.tree, shape);
  const { kind: _, ordersFile, source, ...rest } = isRecord(plain) ? plain : {};
  const document = { kind: file.kind, ...rest };
  if (isRecord(source))
    return { ...document, source: { ...source, feed: moved(String(source.feed), path, out) } };
  if (ordersFile === undefined) return document;
  const { field } = await readOrdersFile(path, root, { ...options, ...silent }, file.dates);
  return { ...document, orders: plainOf(field.tree, shape.fields.get('orders')) };
}

/** A path that the file at `from` names, as the file at `to` must name it. */
const moved = (named: string, from: string, to: string): string =>
  isAbsolute(named) ? named : relative(join(to, '..'), resolveFrom(from, named)).replaceAll(sep, '/') || '.';

/** All that a file says, apart from where it lies. */
function meaningOf(file: ProblemFile, path: string): object {
  const { problem, dates, ...rest } = { ...file, contractNames: undefined };
  const feed =
    file.kind === 'terminal' && file.source ? resolve(resolveFrom(path, file.source.feed)) : undefined;
  return {
    ...rest,
    ...problem,
    grids: undefined,
    dates: dates?.heading,
    ...('source' in rest && { source: { ...rest.source, feed } }),
  };
}

async function draftsOf(
  document: PlainRecord,
  kind: ProblemFile['kind'],
  out: string,
  target: Target,
): Promise<Draft[]> {
  if (target === 'yaml') return [yamlText(document)];
  if (target === 'json') {
    const indented = `${JSON.stringify(document, null, 2)}\n`;
    return [Buffer.byteLength(indented) <= LIMITS.fileBytes ? indented : `${JSON.stringify(document)}\n`];
  }
  const tables = tablesOf(document, LAYOUTS[kind]);
  if (target === 'folder') return [csvFiles(tables)];
  if (target === 'csv') {
    const lone =
      kind === 'shop' ? [spreadsheetCsv(loneOrderTable(listOf(document.orders).filter(isRecord)).rows)] : [];
    return [...lone, csvInSections(tables)];
  }
  const crowded = tables.find(({ rows }) =>
    rows.some((row) => row.some((cell) => String(cell).length > MOST_CHARACTERS_IN_CELL)),
  );
  if (crowded === undefined) return [await workbookOf(tables)];
  const cause = `not written, since a list in ${crowded.name} would be cut off: a cell holds ${MOST_CHARACTERS_IN_CELL} characters`;
  throw new InputError([{ file: out, cause }]);
}

/** The draft, and the file that it should read back as. The ward's name becomes a comment. */
function asCurtois(file: ProblemFile, out: string): [Draft, ProblemFile] {
  const refuse = (cause: string) => new InputError([{ file: out, cause: `not written, since ${cause}` }]);
  if (file.kind !== 'ward')
    throw refuse(
      `.txt is the Curtois format for wards, and the whole ${file.kind} would be lost; use .yaml, .json, .xlsx or .csv`,
    );
  const { name, ...rest } = file;
  const { shifts, staff } = file.problem;
  const unfit =
    shifts.find(({ id }) => /[|=]/.test(id)) ?? [...shifts, ...staff].find(({ id }) => /,|(^|\s)#/.test(id));
  if (unfit)
    throw refuse(`the id ${quote(unfit.id)} would be lost: it holds a mark that the Curtois format uses`);
  const problem = spelledOut(file.problem);
  return [curtoisText(problem, name), { ...rest, problem }];
}

/** Reads the problem at `path`, to be written at `out`. Throws `InputError`. */
export async function conversionOf(
  path: string,
  out: string,
  target: Target,
  options: ReadOptions = {},
): Promise<Conversion> {
  const source = await readSource(path, options);
  const { file, root } = source;
  const [curtois, expected = file] = target === 'curtois' ? asCurtois(file, out) : [];
  const ordersFile = root?.at('ordersFile').text;
  return {
    inputs: [
      path,
      ...((await tableFilesIn(path)) ?? []),
      ...((file.kind === 'ward' && file.grids?.paths) || []),
      ...(ordersFile ? [resolveFrom(path, ordersFile)] : []),
    ],
    drafts: curtois
      ? [curtois]
      : await draftsOf(await documentOf(path, out, source, options), file.kind, out, target),
    async lostIn(saved) {
      try {
        return differences(meaningOf(expected, path), meaningOf(await readProblem(saved, silent), saved));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return [`what would not read back: ${error.message.replaceAll(saved, out).split('\n')[0]}`];
      }
    },
  };
}
