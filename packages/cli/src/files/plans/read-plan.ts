import { Field, parseCsv, readSheetsOrText } from '@parley/documents';
import { readInrcSolution } from '../../../../../agents/ward/files/inrc/read-solution.ts';
import { looksLikeBareGrid, parseBareGrid } from '../../../../../agents/ward/files/plans/parse-bare-grid.ts';
import type { ProblemFile } from '../read-problem.ts';
import { parsePlanDocument } from './parse-plan-document.ts';
import { parsePlanSheets } from './parse-plan-sheets.ts';
import type { PlanOptions, Plans } from './plan.ts';

/** Not JSON or YAML, and with cells. */
const looksLikeCsv = (path: string, text: string): boolean =>
  !text.trimStart().startsWith('{') &&
  !/^[ \t{]*"?(assignments|operations|departures|plan|agents|kind)"?:/m.test(text.slice(0, 10_000)) &&
  (/\.[ct]sv$/i.test(path) || (!/\.(json|ya?ml)$/i.test(path) && /[,;\t|]/.test(text)));

async function readAnyPlan(
  file: ProblemFile,
  path: string,
  options: PlanOptions,
): Promise<Plans[keyof Plans]> {
  const solved = file.kind === 'ward' && (await readInrcSolution(path, file));
  if (solved) return solved;
  const text = await readSheetsOrText(path, options);
  if (typeof text !== 'string') return parsePlanSheets(path, text, file, options);
  if (file.kind === 'ward') {
    if (text.trimStart().startsWith('<')) {
      const { parseRosterXml } = await import('../../../../../agents/ward/files/plans/parse-roster-xml.ts');
      return parseRosterXml(path, text, file.problem);
    }
    if (looksLikeBareGrid(text, file.problem)) return parseBareGrid(path, text, file.problem);
  }
  if (looksLikeCsv(path, text)) return parsePlanSheets(path, [parseCsv(path, text)], file, options);
  return parsePlanDocument(path, Field.root(path, text).dated(file.dates), file, options);
}

/**
 * Reads a plan for `file`, in whichever format its content shows. A plan that breaks rules is returned whole,
 * for the evaluator to judge. One with a name that the problem does not have throws `InputError`.
 */
export const readPlan = <File extends ProblemFile>(file: File, path: string, options: PlanOptions = {}) =>
  readAnyPlan(file, path, options) as Promise<Plans[File['kind']]>;
