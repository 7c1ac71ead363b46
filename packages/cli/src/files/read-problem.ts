import {
  type Dates,
  Field,
  hasSections,
  InputError,
  parseCsv,
  readSheetsOrText,
  respell,
  SETTINGS_NAMES,
  type Sheet,
  sheetNamed,
  splitSections,
  type TextOptions,
  toStandardError,
  warnOfSerialDates,
} from '@parley/documents';
import * as z from 'zod';
import {
  BENCHMARK_FORMATS,
  looksLikeBenchmark,
  parseBenchmark,
} from '../../../../agents/site/files/benchmarks/parse-benchmark.ts';
import {
  holdsOnlyOrders,
  orderDelimiterOf,
  parseOrderTable,
  shopOf,
} from '../../../../agents/site/files/order-table/parse-order-table.ts';
import { parseShop, type ShopFile } from '../../../../agents/site/files/yaml/parse-shop.ts';
import { parseTerminal, type TerminalFile } from '../../../../agents/terminal/files/parse-terminal.ts';
import { parseCurtois } from '../../../../agents/ward/files/curtois/parse-curtois.ts';
import { looksLikeCurtois } from '../../../../agents/ward/files/curtois/sections.ts';
import { refuseBareGrid } from '../../../../agents/ward/files/grid/refuse-bare-grid.ts';
import { gridKeys } from '../../../../agents/ward/files/grid/schema.ts';
import { withGrids } from '../../../../agents/ward/files/grid/with-grids.ts';
import {
  type InrcChoice,
  readInrc,
  readInrcWard,
  refuseInrcChoice,
} from '../../../../agents/ward/files/inrc/read-inrc.ts';
import { inrcKindOf } from '../../../../agents/ward/files/inrc/words.ts';
import { parseWard, type WardFile } from '../../../../agents/ward/files/yaml/parse-ward.ts';
import { LAYOUTS } from './layouts.ts';
import { sheetsDocument } from './sheets-document.ts';

export const FORMATS = ['yaml', 'json', 'csv', 'xlsx', 'curtois', ...BENCHMARK_FORMATS] as const;

export interface ReadOptions extends TextOptions, InrcChoice {
  /** Without one, the content shows it. */
  readonly format?: (typeof FORMATS)[number];
  /** Of a file that holds several, from 1. */
  readonly instance?: number;
  /** Of the scenario that names the file. */
  readonly dates?: Dates;
}

export type ProblemFile =
  | ({ readonly kind: 'ward' } & WardFile)
  | ({ readonly kind: 'shop' } & ShopFile)
  | ({ readonly kind: 'terminal' } & TerminalFile);

type Kind = ProblemFile['kind'];

/** A problem, and the document that gave it, unless its format is none of Parley's own. */
export interface Source {
  readonly file: ProblemFile;
  readonly root?: Field;
}

const heading = z.object({ kind: z.enum(['ward', 'shop', 'terminal']) });

/** `benchmark` leaves open which of them. */
function recognise(path: string, text: string) {
  if (looksLikeCurtois(text)) return 'curtois';
  if (/^[ \t]*(\{|["']?(kind|agents)["']?[ \t]*:)/im.test(text.slice(0, 10_000)) && !hasSections(text))
    return 'yaml';
  if (hasSections(text) || orderDelimiterOf(text)) return 'csv';
  if (looksLikeBenchmark(text)) return 'benchmark';
  return /\.[ct]sv$/i.test(path) ? 'csv' : 'yaml';
}

function kindOf(root: Field): Kind {
  if (!root.isMapping) {
    const choices =
      'YAML or JSON with "kind: ward", "kind: shop" or "kind: terminal", a CSV of orders, or a benchmark file';
    throw root.error(`not a ward, a shop or a terminal: expected ${choices}`);
  }
  if (root.has('agents') && !root.has('kind'))
    throw root.error('this is a scenario file, not a ward, a shop or a terminal');
  return root.require(heading).kind;
}

async function readRoot(path: string, root: Field, options: ReadOptions, expected?: Kind): Promise<Source> {
  const kind = expected ?? kindOf(root);
  if (kind === 'ward' && root.has('inrc')) return { file: { kind, ...(await readInrcWard(path, root)) } };
  if (kind === 'ward' && Object.keys(gridKeys).some((key) => root.has(key))) {
    const { root: whole, grids } = await withGrids(root, path, options);
    return { root: whole, file: { kind, ...parseWard(whole, options.dates), grids } };
  }
  if (kind === 'ward') return { root, file: { kind, ...parseWard(root, options.dates) } };
  if (kind === 'terminal') return { root, file: { kind, ...parseTerminal(root, options.dates) } };
  return { root, file: { kind, ...(await parseShop(path, root, options, options.dates)) } };
}

async function readTables(path: string, sheets: readonly Sheet[], options: ReadOptions): Promise<Source> {
  const { notify = toStandardError, dates } = options;
  if (holdsOnlyOrders(sheets))
    return { file: { kind: 'shop', problem: shopOf(parseOrderTable(path, sheets, notify, dates)) } };
  if (!sheetNamed(sheets, SETTINGS_NAMES)) refuseBareGrid(path, sheets);
  const root = sheetsDocument(path, sheets, notify);
  const source = await readRoot(path, root, options);
  if (source.file.dates) warnOfSerialDates(root.tree, source.file.dates, notify);
  return source;
}

/** Respelling a large file is slow, so it is tried only on one that was refused. */
async function readDocumentRoot(
  path: string,
  root: Field,
  options: ReadOptions,
  expected?: Kind,
): Promise<Source> {
  const kind = expected ?? kindOf(root);
  try {
    return await readRoot(path, root, options, kind);
  } catch (error) {
    if (
      !(error instanceof InputError && /unknown \w+ "|looks like "/.test(error.message)) ||
      root.tree.form !== 'mapping'
    )
      throw error;
    const references = LAYOUTS[kind].references.filter(({ declared }) => declared);
    const respelt = root.rewritten(respell(root.tree, references, () => {}));
    const source = await readRoot(path, respelt, options, kind);
    (options.notify ?? toStandardError)(
      `${path}: names that differ only in case or spacing are taken for the same`,
    );
    return source;
  }
}

async function readInstances(path: string, options: ReadOptions, expected?: Kind): Promise<Source[]> {
  const text = await readSheetsOrText(path, options);
  if (typeof text === 'string' && inrcKindOf(text))
    return [{ file: { kind: 'ward', ...(await readInrc(path, text, options)) } }];
  refuseInrcChoice(path, options);
  if (typeof text !== 'string') return [await readTables(path, text, options)];
  const format = options.format ?? recognise(path, text);
  if (format === 'xlsx')
    throw new InputError([{ file: path, cause: 'not an .xlsx workbook: it holds text' }]);
  if (format === 'curtois') return [{ file: { kind: 'ward', problem: parseCurtois(path, text) } }];
  if (format === 'csv')
    return [await readTables(path, splitSections(parseCsv(path, text, orderDelimiterOf(text))), options)];
  if (format !== 'yaml' && format !== 'json') {
    const problems = parseBenchmark(path, text, format === 'benchmark' ? undefined : format);
    return problems.map((problem) => ({ file: { kind: 'shop', problem } }));
  }
  if (format === 'json' && !text.trimStart().startsWith('{')) {
    const cause = `not a JSON ${expected ? `${expected} ` : ''}file: it does not start with "{"`;
    throw new InputError([{ file: path, cause }]);
  }
  return [await readDocumentRoot(path, Field.root(path, text), options, expected)];
}

export async function readSource(path: string, options: ReadOptions, expected?: Kind): Promise<Source> {
  const { instance, notify = toStandardError } = options;
  const instances = await readInstances(path, options, expected);
  const chosen = instances[(instance ?? 1) - 1];
  if (chosen === undefined) {
    throw new InputError([
      { file: path, cause: `no instance ${instance}: the file holds ${instances.length}` },
    ]);
  }
  if (instance === undefined && instances.length > 1) {
    notify(`${path}: taking the first of ${instances.length} instances; --instance chooses another`);
  }
  return chosen;
}

/** Reads a ward, a shop or a terminal, whichever the file or folder holds. Throws `InputError`. */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<ProblemFile> {
  return (await readSource(path, options)).file;
}

/** Reads one kind of problem, in any of its formats. Throws `InputError`. */
export async function readKind<Expected extends Kind>(
  expected: Expected,
  path: string,
  options: ReadOptions,
) {
  const { kind, ...file } = (await readSource(path, options, expected)).file;
  if (kind === expected) return file as Omit<Extract<ProblemFile, { kind: Expected }>, 'kind'>;
  throw new InputError([{ file: path, cause: `this is a ${kind} file, not a ${expected} file` }]);
}

export const readShop = (path: string, options: ReadOptions = {}): Promise<ShopFile> =>
  readKind('shop', path, options);

export const readTerminal = (path: string, options: ReadOptions = {}): Promise<TerminalFile> =>
  readKind('terminal', path, options);
