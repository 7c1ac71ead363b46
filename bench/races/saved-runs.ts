import { cpus } from 'node:os';
import type { ResultsFolder } from '../support/results-folder.ts';
import type { Reference, Result, Run, Solver } from './race.ts';

interface SavedRun {
  readonly instance: Reference;
  readonly run: Run;
}

export const runFile = (set: string, instance: string, solver: Solver): string =>
  `${set}/${instance}.${solver}.json`;

export function saveRun(
  folder: ResultsFolder,
  set: string,
  solver: Solver,
  { instance, run }: SavedRun,
): void {
  const { name, best, published } = instance;
  const measured = { at: new Date().toISOString(), cpu: cpus()[0]?.model, node: process.version };
  folder.write(
    runFile(set, name, solver),
    JSON.stringify({ instance: { name, best, published }, measured, run }),
  );
}

/** Undefined until Parley has run. */
export function savedResult(folder: ResultsFolder, set: string, instance: string): Result | undefined {
  const [parley, peer] = (['parley', 'cp-sat'] as const).map((solver): SavedRun | undefined => {
    const text = folder.read(runFile(set, instance, solver));
    return text === undefined ? undefined : JSON.parse(text);
  });
  return parley && { instance: parley.instance, parley: parley.run, peer: peer?.run };
}

export const savedResults = (folder: ResultsFolder, set: string): Result[] =>
  folder
    .list(set)
    .flatMap((file) => /^(.+)\.parley\.json$/.exec(file)?.[1] ?? [])
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .flatMap((instance) => savedResult(folder, set, instance) ?? []);
