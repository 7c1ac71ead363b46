import type { RepairRecord } from '@parley/department';
import type { Times } from '@parley/kind';
import { list, table } from '@parley/kind/text';
import type { RunResult } from '@parley/runtime';

export function describeRepairs(agents: RunResult['agents'], times: Times): string[] {
  const all = Object.entries(agents)
    .flatMap(([id, report]) =>
      ((report as { repairs?: RepairRecord[] }).repairs ?? []).map((repair) => ({ ...repair, id })),
    )
    .sort((one, other) => one.minute - other.minute);
  const rows = all.map(({ minute, id, causes, matchUp, movedCount, cost, lowerBound, plainCost }) => [
    times.at(minute),
    id,
    times.dated(causes.join('; ')),
    matchUp === null ? 'never' : times.at(matchUp),
    movedCount,
    cost,
    lowerBound,
    plainCost,
  ]);
  const unusual = all.filter(({ matchUp, isOverlapping }) => matchUp === null || isOverlapping);
  const head = ['Where', 'Cause', 'Rejoins at', 'Moved', 'Adds', 'At least', 'Unrepaired'];
  return [
    table('Repairs', [times.dates ? 'When' : 'Minute', ...head], rows),
    list(
      'On those repairs',
      unusual.map(
        ({ id, minute, explanation }) => `${id}, ${times.when(minute)}: ${times.dated(explanation)}`,
      ),
    ),
  ];
}
