import { join } from 'node:path';
import { InputError, type Scenario } from '@parley/documents';
import { fileNameOf, prepareOutFolder, writeJson, writeTables } from '@parley/kind';
import { notify } from '@parley/kind/text';
import type { RunResult } from '@parley/runtime';
import { historyOf } from '../history/history.ts';
import { historyTables } from '../history/history-tables.ts';
import { KINDS } from '../kinds.ts';
import { readAs } from '../problem-files.ts';

/** The result, and each department's plan in every format that its kind has. */
export async function writeRun(folder: string, result: RunResult, scenario: Scenario): Promise<void> {
  const { agents, dates, encoding } = scenario;
  await prepareOutFolder(folder);
  await writeJson(join(folder, 'result.json'), result);
  const history = historyOf(result.agents);
  // No department's workbook can have this name, since an id's dots are escaped.
  if (history.changes.length > 0)
    await writeTables(join(folder, 'result.history.xlsx'), historyTables(history, dates));
  const notices = new Set<string>();
  for (const [id, report] of Object.entries(result.agents)) {
    const name = fileNameOf(id);
    if (report.plan !== null) await writeJson(join(folder, `${name}.plan.json`), report.plan);
    const commands = KINDS[report.kind]?.commands;
    if (!commands || !report.planned) continue;
    const path = agents.find((agent) => agent.id === id)?.dataPath ?? '';
    const readData = () =>
      readAs(commands.format, path, { dates, encoding, notify() {} }).catch((error) => {
        if (error instanceof InputError) return undefined;
        throw error;
      });
    const notice = await commands.writer.writeReport({ ...report, id }, { folder, name, dates, readData });
    if (notice) notices.add(notice);
  }
  for (const notice of notices) notify(`${scenario.path}: ${notice}`);
}
