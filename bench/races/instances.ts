import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { dataPath } from '../support/parley.ts';
import type { Instance, Reference } from './race.ts';

type Row = Readonly<Record<string, string>>;

const rowsOf = (folder: string, file: string): Row[] =>
  parse(readFileSync(dataPath('benchmarks', folder, file)), { columns: true });

const minutesLabel = (column: string): string => column.replace(/_(\d+)min$/, ', $1 min');

/** A table has either a row for each solver, with its budget, or a column for each. */
function figuresIn({ instance: _, ...row }: Row): [label: string, cost: number][] {
  const { solver, value, time_limit_s: seconds, cores } = row;
  const budget = [seconds && `${seconds} s`, cores && `${cores} cores`].filter(Boolean);
  const cells = solver
    ? [[[solver, ...budget].join(', '), value] as const]
    : Object.entries(row).map(([column, cost]) => [minutesLabel(column), cost] as const);
  return cells.filter(([, cost]) => cost).map(([label, cost]) => [label, Number(cost)]);
}

function references(folder: string, pattern: RegExp, hasPublished = true): Reference[] {
  const published = hasPublished ? rowsOf(folder, 'published-results.csv') : [];
  return rowsOf(folder, 'best-known.csv')
    .filter(({ instance = '' }) => pattern.test(instance))
    .map(({ instance: name = '', best }) => ({
      name,
      best: Number(best),
      published: Object.fromEntries(published.filter((row) => row.instance === name).flatMap(figuresIn)),
    }));
}

/** Those whose names match, each in a file of its own. */
export const listed = (folder: string, pattern: RegExp, extension = 'txt'): Instance[] =>
  references(folder, pattern).map((each) => ({
    ...each,
    path: dataPath('benchmarks', folder, `${each.name}.${extension}`),
  }));

export const weightedTardiness = (): Instance[] =>
  references('shop/wt', /^wt100_/, false).map((each, place) => ({
    ...each,
    path: dataPath('benchmarks/shop/wt/wt100.txt'),
    choice: { instance: place + 1 },
  }));

export const withSetups = (): Instance[] =>
  references('shop/wt', /^wt_sds_/, false)
    .filter(({ best }) => best > 0)
    .map((each) => ({ ...each, path: dataPath(`benchmarks/shop/wt/sds/${each.name}.instance`) }));

function inrcCase(reference: Reference): Instance {
  const [scenario, history, weeks = ''] = reference.name.split('_');
  const path = dataPath(`benchmarks/nurse/inrc2/${scenario}/Sc-${scenario}.txt`);
  return { ...reference, path, choice: { history, weeks: weeks.split('-') } };
}

export const inrcWhole = (): Instance[] => references('nurse/inrc2', /./, false).map(inrcCase);

/** The best of the competition, which saw one week at a time (Legrain, Omer and Rosat, 2017, table 9). */
const COMPETITION = {
  'n030w4_1_6-2-9-1': 1755,
  'n030w4_1_6-7-5-3': 1935,
  'n035w4_0_1-7-1-8': 1630,
  'n035w4_2_8-8-7-5': 1255,
  'n070w4_0_3-6-5-1': 2700,
  'n070w4_0_4-9-6-7': 2430,
};

export const inrcByWeek = (): Instance[] =>
  Object.entries(COMPETITION).map(([name, best]) => inrcCase({ name, best, published: {} }));
