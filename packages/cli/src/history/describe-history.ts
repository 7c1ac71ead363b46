import type { Times } from '@parley/kind';
import { list, printable, table } from '@parley/kind/text';
import { type History, stateOf } from './history.ts';

const sequelOf = ({ deals, moves }: History['otherDeals'][number]): string[] => [
  ...deals.map((deal) => `Deal: ${deal}`),
  ...moves.map((move) => `Moved: ${move}`),
];

function describeChange(change: History['changes'][number], times: Times): string {
  const { agent, id, type, minute, reportedMinute, by, reason, undoes, ignored, effect } = change;
  const what = undoes === undefined ? type : `undo of ${undoes}`;
  const state = stateOf(change) === 'in force' ? '' : `, ${stateOf(change)}`;
  const title = `${times.when(minute)}, ${agent}: ${what}${by === undefined ? '' : ` by ${by}`} (${id}${state})`;
  const lines = [
    reportedMinute !== minute && `Reported at ${times.when(reportedMinute)}`,
    reason !== undefined && `Reason: ${reason}`,
    ignored !== undefined && `Why nothing: ${ignored}`,
    ...effect,
    ...sequelOf(change),
  ];
  return (
    list(
      printable(title),
      lines.filter((line) => line !== false),
    ) || printable(title)
  );
}

export function describeHistory({ changes, otherDeals }: History, times: Times): string[] {
  const entries = [
    ...changes.map((change) => ({ minute: change.minute, text: describeChange(change, times) })),
    ...otherDeals.map((each) => ({
      minute: each.minute,
      text: list(
        printable(`${times.when(each.minute)}, ${each.agent}: no change of its own`),
        sequelOf(each),
      ),
    })),
  ];
  if (entries.length === 0) return ['Nothing has been changed yet.'];
  return entries.sort((one, other) => one.minute - other.minute).map(({ text }) => text);
}

/** For the printout of a run, so that no event is passed over in silence. */
export const describeIgnored = ({ changes }: History, times: Times): string =>
  table(
    'Events that changed nothing',
    [times.dates ? 'When' : 'Minute', 'Where', 'Event', 'Why'],
    changes.flatMap(({ minute, agent, type, ignored }) =>
      ignored === undefined ? [] : [[times.at(minute), agent, type, ignored]],
    ),
  );
