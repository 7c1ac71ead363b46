import { present } from '@parley/kind/text';
import type { Command } from 'commander';
import type { LiveDepartment } from '../check/live-department.ts';
import { addLiveOptions, type LiveFlags, livePlanned, openLive, required } from '../check/live-options.ts';
import { addPlanOptions, fileCommand } from '../file-options.ts';
import { readPlanned, readProblem } from '../problem-files.ts';
import { comparePlans } from './compare-plans.ts';

type Path = string | undefined;

async function compareFiles(path: string, oldPath: string, newPath: string, flags: LiveFlags) {
  const file = await readProblem(path, { ...flags, planPath: oldPath });
  const before = await readPlanned(file, path, oldPath, flags);
  return comparePlans(before, await readPlanned(file, path, newPath, { ...flags, initial: false }));
}

async function compareLive(live: LiveDepartment, oldPath: Path, newPath: Path, flags: LiveFlags) {
  const before = oldPath === undefined ? live.initial : await live.read(oldPath, flags);
  return comparePlans(before, await livePlanned(live, newPath, { ...flags, initial: false }));
}

async function run(
  path: string,
  oldPath: Path,
  newPath: Path,
  flags: LiveFlags,
  command: Command,
): Promise<void> {
  const live = await openLive(path, flags);
  const { result, sections } = await (live
    ? compareLive(live, oldPath, newPath, flags)
    : compareFiles(path, required(command, 'old', oldPath), required(command, 'new', newPath), flags));
  present(
    flags,
    { ...live?.heading, ...result },
    () => [live?.title ?? '', ...sections],
    result.new.feasible,
  );
}

export const diffCommand = addLiveOptions(addPlanOptions(fileCommand('diff')))
  .description('show what changed between two plans, and what it costs')
  .argument('[old]', "the earlier plan; with --id, by default the department's initial one")
  .argument('[new]', 'the later plan; with --id, by default its present one')
  .action(run);
