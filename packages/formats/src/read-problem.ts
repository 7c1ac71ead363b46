import * as z from 'zod';
import { parseCurtois } from './curtois/parse-curtois.ts';
import { looksLikeCurtois } from './curtois/sections.ts';
import type { Almanac } from './dates/almanac.ts';
import { Field } from './document/field.ts';
import { InputError } from './input-error.ts';
import { type Notify, parseOrderTable, shopOf } from './order-table/parse-order-table.ts';
import { looksLikeTable } from './order-table/split-table.ts';
import { readText } from './read-text.ts';
import { parseShop, type ShopFile } from './shop/parse-shop.ts';
import { BENCHMARK_FORMATS, looksLikeBenchmark, parseBenchmark } from './shop-benchmarks/parse-benchmark.ts';
import { parseTerminal, type TerminalFile } from './terminal/parse-terminal.ts';
import { parseWard, type WardFile } from './ward/parse-ward.ts';

export const FORMATS = ['yaml', 'json', 'csv', 'curtois', ...BENCHMARK_FORMATS] as const;

export interface ReadOptions {
  /** Without one, the content shows it. */
  readonly format?: (typeof FORMATS)[number];
  /** Of a file that holds several, from 1. */
  readonly instance?: number;
  /** Of the scenario that names the file. */
  readonly almanac?: Almanac;
  /** By default, notices go to standard error. */
  readonly notify?: Notify;
}

export type ProblemFile =
  | ({ readonly kind: 'ward' } & WardFile)
  | ({ readonly kind: 'shop' } & ShopFile)
  | ({ readonly kind: 'terminal' } & TerminalFile);

const toStandardError: Notify = (notice) => process.stderr.write(`${notice}\n`);

const heading = z.object({ kind: z.enum(['ward', 'shop', 'terminal']) });

/** `benchmark` leaves open which of them. */
function recognise(text: string) {
  if (looksLikeCurtois(text)) return 'curtois';
  if (looksLikeTable(text)) return 'csv';
  return looksLikeBenchmark(text) ? 'benchmark' : 'yaml';
}

function kindOf(root: Field): ProblemFile['kind'] {
  if (!root.isMapping) {
    const choices =
      'YAML or JSON with "kind: ward", "kind: shop" or "kind: terminal", a CSV of orders, or a benchmark file';
    throw root.error(`not a ward, a shop or a terminal: expected ${choices}`);
  }
  if (root.has('agents') && !root.has('kind'))
    throw root.error('this is a scenario file, not a ward, a shop or a terminal');
  return root.require(heading).kind;
}

async function readInstances(
  path: string,
  { format: named, notify = toStandardError, almanac }: ReadOptions,
  expectedKind?: 'shop',
): Promise<ProblemFile[]> {
  const text = await readText(path);
  const format = named ?? recognise(text);
  if (format === 'curtois') return [{ kind: 'ward', problem: parseCurtois(path, text) }];
  if (format === 'csv')
    return [{ kind: 'shop', problem: shopOf(parseOrderTable(path, text, notify, almanac)) }];
  if (format !== 'yaml' && format !== 'json') {
    const problems = parseBenchmark(path, text, format === 'benchmark' ? undefined : format);
    return problems.map((problem) => ({ kind: 'shop', problem }));
  }
  if (format === 'json' && !text.trimStart().startsWith('{')) {
    throw new InputError([{ file: path, cause: 'not a JSON file: it does not start with "{"' }]);
  }
  const root = Field.root(path, text);
  const kind = expectedKind ?? kindOf(root);
  if (kind === 'ward') return [{ kind, ...parseWard(root, almanac) }];
  if (kind === 'terminal') return [{ kind, ...parseTerminal(root, almanac) }];
  return [{ kind: 'shop', ...(await parseShop(path, root, notify, almanac)) }];
}

function choose(path: string, instances: readonly ProblemFile[], options: ReadOptions): ProblemFile {
  const { instance, notify = toStandardError } = options;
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

/** Reads a ward, a shop or a terminal, whichever the file holds. Throws `InputError`. */
export async function readProblem(path: string, options: ReadOptions = {}): Promise<ProblemFile> {
  return choose(path, await readInstances(path, options), options);
}

/** Reads a shop in any of its formats. Throws `InputError`. */
export async function readShop(path: string, options: ReadOptions = {}): Promise<ShopFile> {
  const file = choose(path, await readInstances(path, options, 'shop'), options);
  if (file.kind !== 'shop')
    throw new InputError([{ file: path, cause: `this is a ${file.kind} file, not a shop file` }]);
  const { kind: _, ...shop } = file;
  return shop;
}

/** Throws `InputError`. */
export const readTerminal = async (path: string, { almanac }: ReadOptions = {}): Promise<TerminalFile> =>
  parseTerminal(Field.root(path, await readText(path)), almanac);
