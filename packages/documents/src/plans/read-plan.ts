import * as z from 'zod';
import { readDates } from '../dates/read-dates.ts';
import { Field } from '../document/field.ts';
import { list, mapping } from '../document/tree.ts';
import { byId } from '../document/values.ts';
import { toStandardError } from '../encoding.ts';
import { Faults } from '../faults.ts';
import { InputError, quote } from '../input-error.ts';
import type { Formats, ProblemFile, ProblemFormat } from '../problems/problem-format.ts';
import { parseCsv } from '../sheets/parse-csv.ts';
import { readSheetsOrText } from '../sheets/read-sheets.ts';
import type { Sheet } from '../sheets/sheet.ts';
import { unknownName } from '../suggest.ts';
import { rowTree } from '../tables/row-tree.ts';
import { warnOfSerialDates } from '../tables/serial-dates.ts';
import { findHeader, splitTable } from '../tables/split-table.ts';
import type { PlanOptions } from './plan-format.ts';

interface Request extends PlanOptions {
  readonly path: string;
  readonly file: ProblemFile;
  readonly format: ProblemFormat;
  /** All that there are, to tell another kind's plan by. */
  readonly formats: Formats;
}

const runSchema = z.object({ agents: byId(z.unknown()) });

function checkKind(plan: Field, { format, formats }: Request): void {
  const [{ kind }, { list }] = [format, format.plans];
  if (plan.has(list)) return;
  const other = formats.find(({ plans }) => plan.has(plans.list));
  if (other) throw plan.error(`this is the plan of a ${other.kind}, but the first file is a ${kind}`);
  const hint = plan.has('kind') ? '; this looks like a problem, which comes first' : '';
  throw plan.error(`not a plan: a ${kind}'s plan has a list of "${list}"${hint}`);
}

function choose(root: Field, plans: ReadonlyMap<string, Field>, kind: string, agent?: string): string {
  const ids = [...plans.keys()];
  const chosen = agent ?? (ids.length === 1 ? ids[0] : undefined);
  if (chosen !== undefined && plans.has(chosen)) return chosen;
  if (ids.length === 0) throw root.error(`this run has no plan of a ${kind}`);
  if (agent !== undefined) throw root.error(unknownName(kind, agent, ids));
  throw root.error(`this run has several plans; choose with --agent: ${ids.map(quote).join(', ')}`);
}

/** A plan as a document: bare, within a result of `solve`, or within the result of a whole run. */
function parseDocument(root: Field, request: Request): object {
  const { path, file, format, agent, likelyAgent = '', initial, notify = toStandardError } = request;
  const key = initial ? 'initialPlan' : 'plan';
  const ownDates = request.isStart && root.has('start') ? readDates(root) : undefined;
  if (!root.has('agents')) {
    if (initial && !root.has(key)) throw root.error('only the result of a run has an initial plan');
    const plan = root.has(key) ? root.at(key) : root;
    checkKind(plan, request);
    const isOfRun = root.has('initialPlan') || path.endsWith('.plan.json');
    return format.plans.read(plan, file, { ...request, notify, ownDates, isOfRun });
  }
  const all = [...root.require(runSchema).agents.keys()].map(
    (id) => [id, root.at('agents', id, key)] as const,
  );
  const plans = new Map(all.filter(([, plan]) => plan.has(format.plans.list)));
  const id = choose(root, plans, format.kind, agent ?? (plans.has(likelyAgent) ? likelyAgent : undefined));
  const origin = { ...request, notify, ownDates, isOfRun: true, run: { agent: id, plans } };
  const plan = format.plans.read(root.at('agents', id, key), file, origin);
  if (!request.isLive) notify(`${path}: ${format.plans.leftOut}`);
  const cost = Number(root.at('agents', id, 'cost').text);
  if (!initial && Number.isFinite(cost)) request.onRunCost?.(id, cost);
  return plan;
}

/** The document that a table with one row for each entry would give as JSON. */
function tableDocument(sheet: Sheet, { file, format: { plans }, notify = toStandardError }: Request): Field {
  const faults = new Faults();
  const ids = plans.ownersOf(file).map(({ id }) => id);
  const rows = splitTable(sheet, plans.headings, notify, ids).map((row) =>
    rowTree(row, plans.headings.shape, faults),
  );
  const top = { file: sheet.file, line: 0 };
  const lists = Object.entries(plans.listsOf(rows, file, faults));
  const root = mapping(
    top,
    lists.map(([key, items]) => [key, list(top, items)]),
  );
  faults.throwIfAny();
  if (file.dates) warnOfSerialDates(root, file.dates, notify);
  return Field.of(sheet.file, root, (path) => (path.length > 2 ? String(path[2]) : '')).dated(file.dates);
}

function parseSheets(all: readonly Sheet[], request: Request): object {
  const { path, file, format, notify = toStandardError } = request;
  const { headings, readGrid } = format.plans;
  const isTable = (sheet: Sheet) => {
    const columns = headings.match(findHeader(sheet, headings)?.cells ?? []);
    return headings.required.every((name) => columns.some((column) => column?.name === name));
  };
  const sheets = all.filter(({ rows }) => rows.length > 0);
  const [first] = sheets;
  if (!first) throw new InputError(`${path}: the file is empty`);
  // A list behind a grid may have the columns of a plan too.
  if (readGrid && !isTable(first)) return readGrid(path, sheets, file, { ...request, notify });
  return parseDocument(tableDocument(sheets.find(isTable) ?? first, request), request);
}

/** Not JSON or YAML, and with cells. */
function looksLikeCsv(text: string, { path, formats }: Request): boolean {
  const keys = [...formats.map(({ plans }) => plans.list), 'plan', 'agents', 'kind'].join('|');
  return (
    !text.trimStart().startsWith('{') &&
    !new RegExp(`^[ \\t{]*"?(${keys})"?:`, 'm').test(text.slice(0, 10_000)) &&
    (/\.[ct]sv$/i.test(path) || (!/\.(json|ya?ml)$/i.test(path) && /[,;\t|]/.test(text)))
  );
}

/**
 * Reads a plan for `file`, in whichever format its content shows. A plan that breaks rules is returned whole,
 * for the evaluator to judge. One with a name that the problem does not have throws `InputError`.
 */
export async function readAnyPlan(request: Request): Promise<object> {
  const { path, file, format } = request;
  // A pipe can be read only once.
  let reading: Promise<string | Sheet[]> | undefined;
  const read = () => (reading ??= readSheetsOrText(path, request));
  const foreign = await format.plans.readForeign?.(path, file, read);
  if (foreign) return foreign;
  const content = await read();
  if (typeof content !== 'string') return parseSheets(content, request);
  if (looksLikeCsv(content, request)) return parseSheets([parseCsv(path, content)], request);
  return parseDocument(Field.root(path, content).dated(file.dates), request);
}
