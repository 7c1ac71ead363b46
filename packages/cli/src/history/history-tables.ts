import { type Dates, type PlanTable, timeValue, type Value, withoutEmpty } from '@parley/documents';
import { type History, stateOf } from './history.ts';

/** The first has a row for each change, and so stands alone as a CSV file. The second has one for each sentence. */
export function historyTables(
  { changes, otherDeals }: History,
  dates: Dates | undefined,
): [PlanTable, PlanTable] {
  const overview = changes.map((change): Value[] => [
    timeValue(change.minute, dates),
    change.agent,
    change.id,
    change.type,
    change.undoes ?? '',
    stateOf(change),
    change.by ?? '',
    change.reason ?? '',
    timeValue(change.reportedMinute, dates),
    change.reportedAt ? { time: change.reportedAt.slice(0, 16).replace('T', ' ') } : '',
    change.ignored ?? change.effect.slice(0, 3).join('; ') + (change.effect.length > 3 ? '; …' : ''),
    change.deals.length,
    change.moves.length,
  ]);
  const details = [...changes, ...otherDeals.map((each) => ({ ...each, id: '', effect: [] }))]
    .sort((one, other) => one.minute - other.minute)
    .flatMap(({ minute, agent, id, effect, deals, moves }) =>
      Object.entries({ effect, deal: deals, move: moves }).flatMap(([sort, sentences]) =>
        sentences.map((sentence): Value[] => [timeValue(minute, dates), agent, id, sort, sentence]),
      ),
    );
  const lead = ['Holds from', 'Department', 'Change'];
  const head = [
    ...lead,
    'Type',
    'Undoes',
    'State',
    'By',
    'Reason',
    'Reported',
    'Received (UTC)',
    'What it did',
    'Deals',
    'Moves',
  ];
  return [
    withoutEmpty({ name: 'Changes', head, rows: overview }, ['Undoes', 'Received (UTC)']),
    { name: 'Details', head: [...lead, 'Sort', 'What'], rows: details },
  ];
}
