import { mean, percent, tableOf } from '../support/figures.ts';
import { excessOf, median, timesToPeerCost } from './compare.ts';
import { publishedLabels } from './instance-table.ts';
import type { RaceResults, Result } from './race.ts';

const countOf = (part: number, whole: number): string => `${part} of ${whole}`;

/** Of those that have a cost, and saying so if that is not all. */
function meanExcess(results: readonly Result[], costOf: (result: Result) => number | undefined): string {
  const excesses = results.map((each) => excessOf(each.instance, costOf(each))).filter(Number.isFinite);
  if (excesses.length === 0) return 'no plan';
  const part = excesses.length < results.length ? ` (${countOf(excesses.length, results.length)})` : '';
  return percent(mean(excesses), 2) + part;
}

function costRow({ race, results }: RaceResults): string[] {
  const excesses = results.map(({ instance, parley }) => excessOf(instance, parley.cost));
  const isWhole = results.length === race.size;
  const verdict = isWhole ? (mean(excesses) <= (race.target ?? 0) ? ', met' : ', missed') : '';
  const worst = Math.max(...excesses);
  return [
    race.title + (isWhole ? '' : ` (only ${countOf(results.length, race.size)})`),
    `${race.limitSeconds} s`,
    race.target === undefined ? '' : percent(race.target) + verdict,
    meanExcess(results, ({ parley }) => parley.cost),
    worst === Infinity ? 'no plan' : percent(worst, 2),
    countOf(excesses.filter((excess) => excess <= 0).length, results.length),
    Math.max(...results.map(({ parley }) => parley.megabytes ?? 0)).toFixed(0),
  ];
}

function timeCells(races: readonly RaceResults[]): string[] {
  const cases = races.flatMap(({ race, results }) =>
    results.flatMap((result) => (result.peer ? { ...race, times: timesToPeerCost(result) } : [])),
  );
  const timed = cases.flatMap(({ limitSeconds, times }) => (times ? { limitSeconds, ...times } : []));
  const middle = (shares: number[]) => {
    if (shares.length === 0) return '';
    return median(shares) === Infinity ? 'never' : percent(median(shares));
  };
  return [
    countOf(cases.length - timed.length, cases.length),
    countOf(timed.filter(({ parley }) => parley === Infinity).length, timed.length),
    middle(timed.map(({ parley, limitSeconds }) => parley / limitSeconds)),
    middle(timed.map(({ parley, peer }) => parley / peer)),
  ];
}

function peerTable(all: readonly RaceResults[]): string[] {
  const races = all
    .map(({ race, results }) => ({ race, results: results.filter(({ peer }) => peer) }))
    .filter(({ results }) => results.length > 0);
  if (races.length === 0) return [];
  const rows = races.map((each) => [
    each.race.title,
    meanExcess(each.results, ({ peer }) => peer?.cost),
    ...timeCells([each]),
  ]);
  const targeted = races.filter(({ race }) => race.target !== undefined);
  const minuteLong = targeted.filter(({ race }) => race.limitSeconds === 60);
  if (minuteLong.length > 1) rows.push(['All 60 s sets with a target', '', ...timeCells(minuteLong)]);
  if (targeted.length > 1) rows.push(['All sets with a target', '', ...timeCells(targeted)]);
  const counts = ['CP-SAT has no plan', 'Parley never matches'];
  return [
    'CP-SAT as WebAssembly is much weaker than native CP-SAT: it has no neighbourhood search and no parallel search, so ' +
      "two processes run one search each. The last two columns are Parley's median time to " +
      "match CP-SAT's final cost: never matching counts as infinite, and cases where CP-SAT has no plan are left out.",
    tableOf(['Set', 'CP-SAT above best known', ...counts, 'Of the limit', "Of CP-SAT's time to it"], rows),
  ];
}

function publishedTable(races: readonly RaceResults[]): string[] {
  const rows = races.flatMap(({ race, results }) => {
    const figures = publishedLabels(results.map(({ instance }) => instance)).map(
      (label) => `${label}: ${meanExcess(results, ({ instance }) => instance.published[label])}`,
    );
    return figures.length > 0 ? [[race.title, figures.join('; ')]] : [];
  });
  if (rows.length === 0) return [];
  return [
    'Published results on the same instances, with their own machines and budgets:',
    tableOf(['Set', 'Mean above best known'], rows),
  ];
}

/** Markdown, with a row for each set in each table. */
export const summaryOf = (races: readonly RaceResults[]): string =>
  [
    'Parley above best known:',
    tableOf(['Set', 'Limit', 'Target', 'Mean', 'Worst', 'At or below it', 'Peak MB'], races.map(costRow)),
    ...peerTable(races),
    ...publishedTable(races),
  ].join('\n\n');
