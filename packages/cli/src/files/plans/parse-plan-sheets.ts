import { InputError, type Sheet, toStandardError } from '@parley/documents';
import { parseGridPlan } from '../../../../../agents/ward/files/grid/parse-grid-plan.ts';
import type { ProblemFile } from '../read-problem.ts';
import { parsePlanDocument } from './parse-plan-document.ts';
import { isPlanTable, planTableDocument } from './parse-plan-table.ts';
import type { PlanOptions, Plans } from './plan.ts';

/** A plan in a workbook or a CSV file: a person-by-day grid, or a table. Throws `InputError`. */
export function parsePlanSheets(
  path: string,
  all: readonly Sheet[],
  file: ProblemFile,
  options: PlanOptions,
): Plans[keyof Plans] {
  const { notify = toStandardError } = options;
  const sheets = all.filter(({ rows }) => rows.length > 0);
  const [first] = sheets;
  if (!first) throw new InputError([{ file: path, cause: 'the file is empty' }]);
  // The list of loans behind a grid has the columns of a roster too.
  if (file.kind === 'ward' && !isPlanTable(first, 'ward'))
    return parseGridPlan(path, sheets, file, { ...options, notify });
  const sheet = sheets.find((each) => isPlanTable(each, file.kind)) ?? first;
  return parsePlanDocument(path, planTableDocument(sheet, file, notify), file, options);
}
