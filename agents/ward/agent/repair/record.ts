import type { RepairRecord } from '@parley/department';
import { dayStartOf } from '../../model/index.ts';
import { cellName } from '../lines.ts';
import type { RosterView } from '../roster-view.ts';
import type { Disruption, RepairSearch } from '../state.ts';
import { missingOn } from '../tally.ts';

export function factsOf(
  { problem, minute, tallies }: RosterView,
  { causes, days, plainCost, lowerBound }: Disruption,
  { edits, cost, trials }: RepairSearch,
) {
  const moves = edits.toSorted((one, other) => one.day - other.day);
  const rejoinDay = Math.max(...days, moves.at(-1)?.day ?? 0) + 1;
  const hasLost =
    plainCost > 0 && tallies.some((tally) => days.includes(tally.post.day) && missingOn(tally) > 0);
  const atTheEnd = moves.length > 0 || hasLost ? null : minute;
  const matchUp = rejoinDay < problem.days ? Math.max(minute, dayStartOf(problem, rejoinDay)) : atTheEnd;
  return {
    minute,
    causes,
    matchUp,
    cost,
    lowerBound,
    plainCost,
    resources: edits.map(({ staff }) => staff),
    moved: moves.map(
      ({ staff, day, from, to }) => `${staff}, day ${day}: ${cellName(from)} to ${cellName(to)}`,
    ),
    trials,
  };
}

/** A second look takes the place of the first at each of its causes, unless that moved something. */
export function withoutFirstLooks(records: readonly RepairRecord[], { causes }: Disruption): RepairRecord[] {
  const firstLooks = causes.map((cause) => records.findLast((record) => record.causes.includes(cause)));
  return records.filter((record) => record.movedCount > 0 || !firstLooks.includes(record));
}
