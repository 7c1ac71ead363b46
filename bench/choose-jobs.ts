import { fileURLToPath } from 'node:url';
import { InputError } from '@parley/documents';
import { type Job, studyJob } from './job.ts';
import type { Instance, Race } from './races/race.ts';
import { raceJob } from './races/race-job.ts';
import { RACES } from './races/races.ts';
import { STUDIES } from './studies.ts';
import { dataPath } from './support/parley.ts';
import { ResultsFolder } from './support/results-folder.ts';

export interface Choice {
  readonly quick?: boolean;
  readonly peer: boolean;
  readonly timeLimit?: number;
  readonly only?: readonly string[];
}

const QUICK_SETS = ['rosters', 'medium-rosters', 'ta', 'flexible', 'jit', 'one-hospital', 'small-terminals'];
const QUICK_SECONDS = 7;

export const racesFor = ({ quick, peer, timeLimit }: Choice): Record<string, Race> =>
  Object.fromEntries(
    Object.entries(RACES).map(([name, race]) => {
      const limitSeconds = timeLimit ?? (quick ? QUICK_SECONDS : race.limitSeconds);
      return [name, { ...race, limitSeconds, hasPeer: race.hasPeer && peer }];
    }),
  );

/** Results under other limits are kept apart. */
export function folderFor({ quick, timeLimit }: Choice): ResultsFolder {
  const name = [quick && 'quick', timeLimit && `${timeLimit}s`].filter(Boolean).join('-') || 'full';
  return new ResultsFolder(fileURLToPath(new URL(`results/${name}`, import.meta.url)));
}

function instancesFor(race: Race, { quick, only }: Choice): Instance[] {
  const all = race.instances();
  if (all.length !== race.size)
    throw new InputError(`${race.title}: PARLEY_DATA lists ${all.length} instances, not ${race.size}.`);
  if (only) return all.filter(({ name }) => only.includes(name));
  return quick ? all.filter((_, place) => place === 0 || place === all.length >> 1) : all;
}

/** Refuses bad names and missing data now, and not hours into the run. */
export function chooseJobs(asked: readonly string[], choice: Choice): Job[] {
  const [races, folder] = [racesFor(choice), folderFor(choice)];
  const known = [...Object.keys(races), ...Object.keys(STUDIES)];
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`There is no set "${unknown}". The sets are ${known.join(', ')}.`);
  const usual = choice.quick ? QUICK_SETS : known;
  const unmatched = new Set(choice.only);
  const jobs = [...new Set(asked.length > 0 ? asked : usual)].flatMap((name) => {
    const [race, study] = [races[name], STUDIES[name]];
    if (race) {
      const instances = instancesFor(race, choice);
      for (const instance of instances) unmatched.delete(instance.name);
      return instances.length > 0 ? raceJob(name, race, instances, folder) : [];
    }
    if (!study || choice.only) return [];
    if (study.data) dataPath(study.data);
    return studyJob(name, () => study.run(), folder);
  });
  if (unmatched.size > 0)
    throw new InputError(`The chosen sets have no instance ${[...unmatched].join(', ')}.`);
  return jobs;
}
