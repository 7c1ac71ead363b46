import { writeFileSync } from 'node:fs';
import { InputError } from '@parley/documents';
import { studyFile } from './job.ts';
import { instanceTable } from './races/instance-table.ts';
import { plotOf } from './races/plot.ts';
import type { Race, RaceResults } from './races/race.ts';
import { RACES } from './races/races.ts';
import { savedResults } from './races/saved-runs.ts';
import { summaryOf } from './races/summary.ts';
import { STUDIES } from './studies.ts';
import { tableOf } from './support/figures.ts';
import type { ResultsFolder } from './support/results-folder.ts';

const PLOT = 'cost-against-time.svg';

function detailsOf({ race, results }: RaceResults): string {
  const instances = results.map(({ instance }) => instance);
  const { title, columns, rowOf } = instanceTable(
    race,
    instances,
    results.some(({ peer }) => peer),
  );
  return `${title}\n\n${tableOf(columns, results.map(rowOf))}`;
}

/** A trial or a part of a run must not replace the plot in the docs. */
const isFitForDocs = ({ name, race, results }: RaceResults & { name: string }): boolean =>
  race.limitSeconds === RACES[name]?.limitSeconds && results.filter(({ peer }) => peer).length === race.size;

/** Makes the tables and the plot from all that the folder holds, and prints the summary. */
export function report(races: Readonly<Record<string, Race>>, folder: ResultsFolder): void {
  const all = Object.entries(races).map(([name, race]) => ({
    name,
    race,
    results: savedResults(folder, name),
  }));
  const measured = all.filter(({ results }) => results.length > 0);
  const studies = Object.keys(STUDIES).flatMap((name) => folder.read(studyFile(name))?.trim() ?? []);
  if (measured.length + studies.length === 0) throw new InputError(`There are no results in ${folder.path}.`);
  folder.write('tables.md', `${[...measured.map(detailsOf), ...studies].join('\n\n')}\n`);
  if (measured.length > 0) {
    const summary = summaryOf(measured);
    folder.write('summary.md', `${summary}\n`);
    console.log(`\n${summary}`);
  }
  const targeted = all.filter(({ race }) => race.target !== undefined);
  const panels = targeted.filter(({ results }) => results.length > 0);
  if (panels.length > 0) folder.write(PLOT, plotOf(panels));
  console.error(`\nThe results are in ${folder.path}.`);
  if (targeted.every(isFitForDocs)) {
    writeFileSync(new URL(`../docs/${PLOT}`, import.meta.url), plotOf(panels));
    console.error(`The plot is in docs/${PLOT} too.`);
  }
}
