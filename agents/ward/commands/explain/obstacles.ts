import { groupBy, words } from '@parley/documents';
import { type Candidate, closesGap } from './find-candidates.ts';

/** A rule about that very day says more than a total does. */
export function obstacleFor({ barredBy, direct }: Candidate): string {
  if (!direct) return barredBy?.[0] ?? '';
  const [change] = direct.changes;
  if (change?.from) return 'on another shift';
  const breach = direct.breaks.findLast(({ day }) => day === change?.day) ?? direct.breaks[0];
  return `barred by ${words(breach?.rule ?? '')}`;
}

/** What keeps nurses from simply taking a post, the commonest first. */
export function obstaclesIn(candidates: readonly Candidate[]) {
  const hindered = candidates.filter(({ direct }) => !closesGap(direct));
  return [...groupBy(hindered, obstacleFor)]
    .map(([obstacle, same]) => ({ obstacle, staff: same.map(({ staff }) => staff) }))
    .sort((one, other) => other.staff.length - one.staff.length);
}

export const listObstacles = (obstacles: ReturnType<typeof obstaclesIn>): string =>
  obstacles.map(({ obstacle, staff }) => `${staff.length} ${obstacle}`).join(', ');
