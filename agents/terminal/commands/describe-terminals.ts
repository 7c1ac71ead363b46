import { sumOf, type Times } from '@parley/kind';
import { counted, list, table } from '@parley/kind/text';
import type { TerminalReport } from '../agent/report.ts';
import { perHead } from './describe-timetable.ts';

const MOST_TERMS_SHOWN = 2;

function deals(terminals: readonly TerminalReport[], times: Times): string {
  const rows = terminals
    .flatMap(({ id, deals: made }) => made.map((deal) => ({ ...deal, id })))
    .sort((one, other) => one.minute - other.minute)
    .map(({ minute, id, peer, terms, saving }) => {
      const more = terms.length > MOST_TERMS_SHOWN ? [`${terms.length - MOST_TERMS_SHOWN} more`] : [];
      return [
        times.when(minute),
        id,
        peer,
        saving,
        times.dated([...terms.slice(0, MOST_TERMS_SHOWN), ...more].join('; ')),
      ];
    });
  return table('Deals between terminals', ['When', 'Caller', 'With', 'Saved', 'Terms'], rows);
}

function figuresOf({ destinations, plan, cost }: TerminalReport): number[] {
  const passengers = sumOf(destinations, (line) => line.passengers);
  const minutes = sumOf(destinations, (line) => line.waitingMinutes);
  return [plan.departures.length, passengers, perHead(minutes, passengers), cost];
}

export function describeTerminals(
  terminals: readonly TerminalReport[],
  others: readonly TerminalReport[],
  times: Times,
): string[] {
  const rows = terminals.map((terminal) => {
    const other = others.find(({ id }) => id === terminal.id);
    return [
      terminal.id,
      ...(terminal.planned ? figuresOf(terminal) : ['still planning']),
      ...(other ? figuresOf(other).slice(-2) : []),
    ];
  });
  const compared = others.length > 0 ? ['Baseline wait', 'Baseline cost'] : [];
  return [
    deals(terminals, times),
    table('Terminals', ['Terminal', 'Departures', 'Passengers', 'Mean wait', 'Cost', ...compared], rows),
    list(
      'Not planned yet',
      terminals.flatMap(({ id, unplanned = [] }) =>
        unplanned.map(
          ({ from, since, passengers }) =>
            `${id}: its data does not reach the day on which ${from} sends ${counted(passengers, 'passenger')}, from ${times.moment(since)}`,
        ),
      ),
    ),
    list(
      'Assumed',
      terminals.flatMap(({ id, assumption }) => (assumption === undefined ? [] : `${id}: ${assumption}`)),
    ),
  ];
}
