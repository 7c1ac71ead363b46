import { clockOf } from '@parley/documents';
import { boundWords, listBreaches, Times } from '@parley/kind';
import { amount, counted, printable, table } from '@parley/kind/text';
import type { TerminalFile } from '../files/parse-terminal.ts';
import { type Evaluation, evaluate } from '../model/index.ts';
import { Draft, type Solution } from '../solver/index.ts';

/** The timetable in use, with each vehicle taking all who fit. Pins are for the new timetable alone. */
export function scorePublished({ problem, published }: TerminalFile): Evaluation | undefined {
  if (!published) return undefined;
  const unpinned = { ...problem, pins: [] };
  const departures = published.map((slot) => ({ ...slot, passengers: 0 }));
  return evaluate(unpinned, new Draft(unpinned, { departures }).plan());
}

export const perHead = (minutes: number, passengers: number): number =>
  Math.round((10 * minutes) / Math.max(1, passengers)) / 10;

const meanWait = (line: Evaluation['destinations'][number]): number =>
  perHead(line.waitingMinutes, line.passengers);

function destinations(solution: Solution, published: Evaluation | undefined): string {
  const rows = solution.destinations.map((line, place) => {
    const old = published?.destinations[place];
    return [
      line.destination,
      line.passengers,
      line.departures,
      meanWait(line),
      line.longestWait,
      line.cost,
      ...(old ? [old.departures, meanWait(old), old.cost] : []),
    ];
  });
  const compared = published ? ['Published departures', 'mean wait', 'cost'] : [];
  return table(
    'Destinations',
    ['To', 'Passengers', 'Departures', 'Mean wait', 'Longest', 'Cost', ...compared],
    rows,
  );
}

function verdict({ feasible, cost, lowerBound, violations, plan }: Solution): string {
  if (!feasible)
    return `No legal timetable was found. The nearest breaks ${counted(violations.length, 'hard rule')}.`;
  return `A legal timetable of ${counted(plan.departures.length, 'departure')}. It costs ${amount(cost)}${boundWords({ cost, lowerBound })}.`;
}

function comparison({ cost, violations, destinations: lines }: Evaluation): string {
  const stranded = lines.reduce((sum, line) => sum + line.stranded, 0);
  const departures = lines.reduce((sum, line) => sum + line.departures, 0);
  const left =
    stranded > 0
      ? ` That counts ${counted(stranded, 'passenger')} whom it leaves behind, as waiting to the end.`
      : '';
  const others = violations.filter(({ rule }) => rule !== 'stranded').length;
  return `The published timetable of ${counted(departures, 'departure')} costs ${amount(cost)}.${left}${others > 0 ? ` It breaks ${counted(others, 'hard rule')} of this file.` : ''}`;
}

export function describeTimetable(file: TerminalFile, solution: Solution): string[] {
  const published = scorePublished(file);
  const times = new Times(file.dates);
  const rows = solution.plan.departures.map(({ time, destination, passengers }) => [
    time,
    file.dates?.timeAt(time) ?? clockOf(time),
    destination,
    passengers,
  ]);
  return [
    table('Departures', ['Minute', 'Time', 'To', 'Passengers'], rows),
    destinations(solution, published),
    listBreaches('Broken hard rules', solution.violations, times),
    [verdict(solution), published && comparison(published), file.assumption && printable(file.assumption)]
      .filter(Boolean)
      .join('\n'),
  ];
}
