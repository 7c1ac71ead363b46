import { groupBy } from '@parley/documents';
import { sumOf, type Times } from '@parley/kind';
import { someOf, table } from '@parley/kind/text';
import type { Link, Use } from '../../solver/index.ts';

const HOLDS = {
  release: 'not yet released',
  handover: 'lag or transport',
  pin: 'held for its pinned start',
} as const;

const partsOf = (use: Use): [string, number][] => [
  ['its own work', use.workMinutes],
  ...use.ahead.map(({ order, minutes }): [string, number] => [`behind ${order}`, minutes]),
  ['setups', use.setupMinutes],
  ['machine closed or down', use.closedMinutes],
  ['machine idle', use.idleMinutes],
];

/** Where the time from the order's release to its end goes, the largest part first. */
export function causesIn(path: readonly Link[]): { cause: string; minutes: number }[] {
  const parts = path.flatMap((link): [string, number][] => {
    if (link.kind === 'release') return [];
    if (!('ahead' in link)) return [[HOLDS[link.kind], link.end - link.start]];
    const behind = sumOf(link.ahead, ({ minutes }) => minutes);
    return [...partsOf({ ...link, ahead: [] }), [`other work on ${link.machine}`, behind]];
  });
  return [...groupBy(parts, ([cause]) => cause)]
    .map(([cause, same]) => ({ cause, minutes: sumOf(same, ([, minutes]) => minutes) }))
    .filter(({ minutes }) => minutes > 0)
    .sort((one, other) => other.minutes - one.minutes);
}

export const listCauses = (causes: ReturnType<typeof causesIn>, times: Times): string =>
  someOf(causes.map(({ cause, minutes }) => `${cause} (${times.span(minutes)})`));

function storyOf(link: Link, times: Times): string {
  if (!('ahead' in link)) return HOLDS[link.kind];
  const parts = partsOf({ ...link, workMinutes: 0 }).filter(([, minutes]) => minutes > 0);
  const detail = listCauses(
    parts.sort((one, other) => other[1] - one[1]).map(([cause, minutes]) => ({ cause, minutes })),
    times,
  );
  if (link.kind === 'wait') return `waits for ${link.machine}: ${detail}`;
  return `runs on ${link.machine}${detail && `, with pauses: ${detail}`}`;
}

export const describeCriticalPath = (path: readonly Link[], times: Times): string =>
  table(
    'What decides its end',
    ['From', 'To', 'Operation', ''],
    path.map((link) => [times.at(link.start), times.at(link.end), link.operation, storyOf(link, times)]),
  );
