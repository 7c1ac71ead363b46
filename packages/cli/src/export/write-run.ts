import { join } from 'node:path';
import type { Scenario } from '@parley/documents';
import { fileNameOf, prepareOutFolder, writeJson } from '@parley/kind';
import type { RunResult } from '@parley/runtime';
import { notify } from '../../../../agents/terminal/commands/export-departures.ts';
import { viewOfReport } from './view-of-report.ts';
import { EXTENSIONS, writeView } from './write-view.ts';

/** The result, and each department's plan in every format that its kind has. */
export async function writeRun(folder: string, result: RunResult, scenario: Scenario): Promise<void> {
  await prepareOutFolder(folder);
  await writeJson(join(folder, 'result.json'), result);
  let lacksDates = false;
  for (const [id, report] of Object.entries(result.agents)) {
    const name = fileNameOf(id);
    if (report.plan !== null) await writeJson(join(folder, `${name}.plan.json`), report.plan);
    const view = await viewOfReport({ ...report, id }, scenario);
    if (!view) continue;
    for (const extension of EXTENSIONS[view.kind].filter((each) => each !== '.ics'))
      await writeView(join(folder, `${name}.plan${extension}`), view);
    if (view.kind !== 'ward') continue;
    lacksDates ||= !view.dates;
    if (!view.dates) continue;
    await prepareOutFolder(join(folder, 'calendars'));
    await writeView(join(folder, 'calendars', `${name}.ics`), view);
  }
  if (lacksDates)
    notify(`${scenario.path}: no calendar files were written, since they need "start": the date of day 0`);
}
