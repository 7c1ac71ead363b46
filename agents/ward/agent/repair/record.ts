import { explainRepair, MOST_MOVES_LISTED, type RepairEnding, type RepairRecord } from '@parley/coordination';
import { dayStartOf } from '../../model/index.ts';
import { cellName } from '../lines.ts';
import type { Picture } from '../picture.ts';
import type { Disruption, RepairSearch } from '../state.ts';

export function recordOf(
  { problem, minute }: Picture,
  { causes, days, plainCost, lowerBound }: Disruption,
  { edits, cost, trials }: RepairSearch,
  ending: RepairEnding,
  earlier: RepairRecord | undefined,
): RepairRecord {
  const nameOf = (nurse: number) => problem.staff[nurse]?.id ?? '';
  const moves = edits.toSorted((one, other) => one.day - other.day);
  const rejoinDay = Math.max(...days, moves.at(-1)?.day ?? 0) + 1;
  const matchUp = rejoinDay < problem.days ? Math.max(minute, dayStartOf(problem, rejoinDay)) : null;
  return {
    minute,
    causes,
    matchUp,
    cost,
    // A repair below the bound shows that the old plan was not optimal after all.
    lowerBound: Math.min(lowerBound, cost),
    plainCost,
    resources: [...new Set(edits.map(({ nurse }) => nameOf(nurse)))],
    movedCount: edits.length,
    moved: moves
      .slice(0, MOST_MOVES_LISTED)
      .map(
        ({ nurse, day, from, to }) => `${nameOf(nurse)}, day ${day}: ${cellName(from)} to ${cellName(to)}`,
      ),
    trials,
    ...explainRepair({ minute, matchUp }, ending, earlier),
  };
}

/** A second look takes the place of the first at each of its causes, unless that moved something. */
export function withoutFirstLooks(records: readonly RepairRecord[], { causes }: Disruption): RepairRecord[] {
  const firstLooks = causes.map((cause) => records.findLast((record) => record.causes.includes(cause)));
  return records.filter((record) => record.movedCount > 0 || !firstLooks.includes(record));
}
