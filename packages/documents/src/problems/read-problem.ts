import * as z from 'zod';
import { Field } from '../document/field.ts';
import { toStandardError } from '../encoding.ts';
import { anyOf, InputError } from '../input-error.ts';
import { parseCsv } from '../sheets/parse-csv.ts';
import { readSheetsOrText } from '../sheets/read-sheets.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { respell } from '../tables/respell.ts';
import { warnOfSerialDates } from '../tables/serial-dates.ts';
import { hasSections, splitSections } from '../tables/sort-sheets.ts';
import {
  anyKind,
  type Formats,
  type ProblemFile,
  type ProblemFormat,
  type ReadOptions,
  type Source,
} from './problem-format.ts';
import { inOrderOfTrial, listNamesIn, settingsNamesOf, sheetsDocument } from './sheets-document.ts';

type Found = Source<ProblemFile> & { readonly format: ProblemFormat };

interface Request extends ReadOptions {
  readonly path: string;
  readonly formats: Formats;
  readonly expected?: ProblemFormat;
}

export const formatNames = (formats: Formats): string[] => [
  'yaml',
  'json',
  'csv',
  'xlsx',
  ...formats.flatMap(({ foreign }) => foreign?.names ?? []),
];

function formatOf(root: Field, formats: Formats): ProblemFormat {
  if (!root.isMapping) {
    const kinds = anyOf(formats.map(({ kind }) => `"kind: ${kind}"`));
    throw root.error(
      `not ${anyKind(formats)}: expected YAML or JSON with ${kinds}, a CSV of orders, or a benchmark file`,
    );
  }
  if (root.has('agents') && !root.has('kind'))
    throw root.error(`this is a scenario file, not ${anyKind(formats)}`);
  const { kind } = root.require(z.object({ kind: z.enum(formats.map((format) => format.kind)) }));
  return formats.find((format) => format.kind === kind) as ProblemFormat;
}

async function readTables(sheets: readonly Sheet[], request: Request): Promise<Found> {
  const { path, formats, notify = toStandardError } = request;
  const settingsNames = settingsNamesOf(formats);
  for (const format of inOrderOfTrial(formats)) {
    const otherNames = formats.flatMap((other) => (other === format ? [] : listNamesIn(other.layout).flat()));
    const file = format.loneTable?.read(path, sheets, { ...request, settingsNames, otherNames });
    if (file) return { format, file };
  }
  const root = sheetsDocument(path, sheets, formats, notify);
  const format = formatOf(root, formats);
  const source = await format.parse(root, path, request);
  if (source.file.dates) warnOfSerialDates(root.tree, source.file.dates, notify);
  return { format, ...source };
}

/** Respelling a large file is slow, so it is tried only on one that was refused. */
async function readRoot(root: Field, request: Request): Promise<Found> {
  const { path, formats, expected: format = formatOf(root, formats), notify = toStandardError } = request;
  try {
    return { format, ...(await format.parse(root, path, request)) };
  } catch (error) {
    const isOfName = error instanceof InputError && /unknown \w+ "|looks like "/.test(error.message);
    if (!isOfName || root.tree.form !== 'mapping') throw error;
    const references = format.layout.references.filter(({ declared }) => declared);
    const respelt = root.rewritten(respell(root.tree, references, () => {}));
    const source = await format.parse(respelt, path, request);
    notify(`${path}: names that differ only in case or spacing are taken for the same`);
    return { format, ...source };
  }
}

const delimiterOf = (text: string, formats: Formats): string | undefined =>
  formats.map(({ loneTable }) => loneTable?.delimiterOf?.(text)).find(Boolean);

function syntaxOf(text: string, formats: Formats): 'yaml' | 'csv' | undefined {
  const mainTables = formats.flatMap(({ layout }) => layout.mainTables);
  if (hasSections(text, mainTables)) return 'csv';
  if (/^[ \t]*(\{|["']?(kind|agents)["']?[ \t]*:)/im.test(text.slice(0, 10_000))) return 'yaml';
  return delimiterOf(text, formats) ? 'csv' : undefined;
}

async function readInstances(request: Request): Promise<Found[]> {
  const { path, formats, expected } = request;
  const content = await readSheetsOrText(path, request);
  const syntax = typeof content === 'string' ? syntaxOf(content, formats) : 'xlsx';
  for (const format of formats) {
    const files = await format.foreign?.read(path, content, request, syntax !== undefined);
    if (files) return files.map((file) => ({ format, file }));
  }
  if (typeof content !== 'string') return [await readTables(content, request)];
  const name = request.format ?? syntax ?? (/\.[ct]sv$/i.test(path) ? 'csv' : 'yaml');
  if (name === 'xlsx') throw new InputError(`${path}: not an .xlsx workbook: it holds text`);
  if (name === 'csv')
    return [await readTables(splitSections(parseCsv(path, content, delimiterOf(content, formats))), request)];
  if (name === 'json' && !content.trimStart().startsWith('{'))
    throw new InputError(
      `${path}: not a JSON ${expected ? `${expected.kind} ` : ''}file: it does not start with "{"`,
    );
  return [await readRoot(Field.root(path, content), request)];
}

/** Reads whichever problem the file or folder holds, unless one kind is `expected`. Throws `InputError`. */
export async function readSource(
  path: string,
  formats: Formats,
  options: ReadOptions,
  expected?: ProblemFormat,
): Promise<Found> {
  const { instance, notify = toStandardError } = options;
  const instances = await readInstances({ ...options, path, formats, expected });
  const chosen = instances[(instance ?? 1) - 1];
  if (chosen === undefined)
    throw new InputError(`${path}: no instance ${instance}: the file holds ${instances.length}`);
  if (instance === undefined && instances.length > 1)
    notify(`${path}: taking the first of ${instances.length} instances; --instance chooses another`);
  if (expected && chosen.format !== expected)
    throw new InputError(`${path}: this is a ${chosen.format.kind} file, not a ${expected.kind} file`);
  return chosen;
}
