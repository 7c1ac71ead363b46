import type { Job } from '../job.ts';
import { printHead, printRow } from '../support/figures.ts';
import type { ResultsFolder } from '../support/results-folder.ts';
import { instanceTable } from './instance-table.ts';
import { measureParley } from './measure-parley.ts';
import { measurePeer } from './measure-peer.ts';
import type { Instance, Race, Solver } from './race.ts';
import { runFile, savedResult, saveRun } from './saved-runs.ts';

const MEASURES = { parley: measureParley, 'cp-sat': measurePeer };

/** The solvers take turns on each instance, so that both meet the machine in the same state. */
export function raceJob(
  name: string,
  race: Race,
  instances: readonly Instance[],
  folder: ResultsFolder,
): Job {
  const solvers: Solver[] = race.hasPeer ? ['parley', 'cp-sat'] : ['parley'];
  const { title, columns, rowOf } = instanceTable(race, instances, race.hasPeer);
  async function run(): Promise<void> {
    printHead(title, ...columns);
    const faults: string[] = [];
    for (const instance of instances) {
      for (const solver of solvers.filter((each) => !folder.read(runFile(name, instance.name, each)))) {
        try {
          saveRun(folder, name, solver, { instance, run: await MEASURES[solver](race, instance) });
        } catch (error) {
          faults.push(`${instance.name}, ${solver}: ${(error as Error).message}`);
        }
      }
      const result = savedResult(folder, name, instance.name);
      if (result) printRow(...rowOf(result));
      if (result?.parley.failure) faults.push(`${instance.name}, parley: ${result.parley.failure}`);
    }
    if (faults.length > 0) throw new Error(faults.join('\n'));
  }
  const files = instances.flatMap((instance) =>
    solvers.map((solver) => runFile(name, instance.name, solver)),
  );
  return { name, files, needsPeer: race.hasPeer, run };
}
