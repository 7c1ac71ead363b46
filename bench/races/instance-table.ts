import { percent } from '../support/figures.ts';
import { excessOf, timesToPeerCost } from './compare.ts';
import { type Race, type Reference, type Result, type Run, THREADS } from './race.ts';

const amount = (cost?: number): string => (cost === undefined ? '' : String(Number(cost.toFixed(2))));

const time = (seconds?: number): string => (seconds === Infinity ? 'never' : (seconds?.toFixed(2) ?? ''));

const RUN_COLUMNS = ['Above', 'Bound', 'Seconds', 'Cores busy', 'MB'];

function runCells(instance: Reference, run?: Run): string[] {
  if (!run) return ['not run', ...RUN_COLUMNS.map(() => '')];
  const { cost, failure, lowerBound, seconds, cpuSeconds, megabytes } = run;
  return [
    failure ?? amount(cost),
    cost === undefined ? '' : percent(excessOf(instance, cost), 2),
    amount(lowerBound),
    seconds.toFixed(1),
    cpuSeconds === undefined ? '' : (cpuSeconds / seconds).toFixed(1),
    megabytes?.toFixed(0) ?? '',
  ];
}

export const publishedLabels = (instances: readonly Reference[]): string[] => [
  ...new Set(instances.flatMap(({ published }) => Object.keys(published))),
];

/** The layout of a race's table, with a row for each instance. */
export function instanceTable(race: Race, instances: readonly Reference[], showsPeer: boolean) {
  const labels = publishedLabels(instances);
  const peerColumns = ['CP-SAT', ...RUN_COLUMNS, 'CP-SAT had it at, s', 'Parley matched it at, s'];
  const peerCells = (result: Result) => {
    const times = timesToPeerCost(result);
    return [...runCells(result.instance, result.peer), time(times?.peer), time(times?.parley)];
  };
  return {
    title: `${race.title}: ${race.limitSeconds} s on ${THREADS} threads`,
    columns: [
      'Instance',
      'Best known',
      'Parley',
      ...RUN_COLUMNS,
      ...(showsPeer ? peerColumns : []),
      ...labels,
    ],
    rowOf: (result: Result): string[] => [
      result.instance.name,
      amount(result.instance.best),
      ...runCells(result.instance, result.parley),
      ...(showsPeer ? peerCells(result) : []),
      ...labels.map((label) => amount(result.instance.published[label])),
    ],
  };
}
