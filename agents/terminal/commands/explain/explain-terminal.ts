import { InputError } from '@parley/documents';
import { type Answer, costWords, furtherCost, named, sumOf, Times, timeFlag } from '@parley/kind';
import type { Explainer } from '@parley/kind/file-commands';
import { amount, counted, list, printable, someOf, table } from '@parley/kind/text';
import { Option } from 'commander';
import type { TerminalFile } from '../../files/parse-terminal.ts';
import { evaluate, type TerminalPlan } from '../../model/index.ts';
import { findClash, traceWaits, type Wait } from '../../solver/index.ts';
import { perHead } from '../describe-timetable.ts';
import type { PlannedTerminal } from '../score-timetable.ts';
import { bestTimetables, extraDeparture } from './shorten-waits.ts';

const lengthOf = ({ arrival, departure }: Wait): number => departure - arrival;
/** In passenger-minutes. The three parts add up to the whole. */
function summaryOf(destination: string, waits: readonly Wait[]) {
  const total = (part: (wait: Wait) => number) => sumOf(waits, (wait) => wait.passengers * part(wait));
  return {
    destination,
    passengers: total(() => 1),
    longestWait: waits.reduce((most, wait) => Math.max(most, lengthOf(wait)), 0),
    waitingMinutes: total(lengthOf),
    transferMinutes: total((wait) => wait.transferMinutes),
    timetableMinutes: total((wait) => wait.timetableMinutes),
    leftBehindMinutes: total((wait) => wait.leftBehindMinutes),
  };
}

const describeMeans = (lines: readonly ReturnType<typeof summaryOf>[]): string =>
  table(
    'The mean wait in minutes, and what it is made of',
    ['To', 'Passengers', 'Longest', 'Mean', 'Transfer', 'Until the next departure', 'Left behind'],
    lines.map((line) => [
      line.destination,
      line.passengers,
      line.longestWait,
      ...[line.waitingMinutes, line.transferMinutes, line.timetableMinutes, line.leftBehindMinutes].map(
        (minutes) => perHead(minutes, line.passengers),
      ),
    ]),
  );

function storyOf(wait: Wait, times: Times): string {
  const { passengers, arrival, departure, missed } = wait;
  const left = missed.map(
    ({ time, full }) => `${times.moment(time)} (${full ? `${full} full` : 'it had room'})`,
  );
  const cause =
    missed.length > 0 ? `Left behind at ${someOf(left)}.` : 'That is the first departure they can reach.';
  return `${counted(passengers, 'passenger')} from ${times.moment(arrival)}: ${times.span(lengthOf(wait))}, until ${times.moment(departure)}. ${cause}`;
}

function describeExtra(extra: ReturnType<typeof extraDeparture>, times: Times): string {
  if (!extra) return 'No further departure could take anyone sooner.';
  const one = `One more departure, at ${times.moment(extra.time)},`;
  const [breach] = extra.breaks;
  if (breach)
    return `${one} would break a hard rule: ${times.dated(breach.message)}. So would each other time tried.`;
  return `${one} would spare ${counted(extra.minutesSaved, 'passenger-minute')}. The timetable then ${costWords(extra.costChange)}.`;
}

async function explainLine(
  planned: PlannedTerminal,
  destination: string,
  at: number | undefined,
  deadlineMs: number,
): Promise<Answer> {
  const { problem, plan, dates } = planned;
  const times = new Times(dates);
  const all = traceWaits(problem, plan, destination);
  const summary = summaryOf(destination, all);
  const asked = all.filter(
    ({ arrival, departure }) => at === undefined || (arrival <= at && at <= departure),
  );
  const waits = asked.toSorted((one, other) => lengthOf(other) - lengthOf(one));
  const extra = extraDeparture(planned, destination, asked);
  const timetables = await bestTimetables(planned, destination, deadlineMs);
  const mean = (minutes: number) => perHead(minutes, summary.passengers);
  const rows = timetables.map(({ without, cost, proven, waitingMinutes }) => [
    without ? `without ${without}` : 'with all limits',
    mean(waitingMinutes),
    cost,
    proven ? 'proven cheapest' : 'best found',
  ]);
  const heading = `Passengers for ${destination} wait ${counted(mean(summary.waitingMinutes), 'minute')} on average, and at most ${summary.longestWait}.`;
  const nobody = `Nobody is waiting${at === undefined ? '' : ` at ${times.moment(at)}`}.`;
  return {
    facts: { destinations: [{ ...summary, waits, extraDeparture: extra, timetables }] },
    sections: [
      [heading, waits.length === 0 ? nobody : describeExtra(extra, times)].map(printable).join('\n'),
      describeMeans([summary]),
      list(
        'The longest waits',
        waits.slice(0, 5).map((wait) => storyOf(wait, times)),
      ),
      table(
        `Planned afresh, against ${amount(evaluate(problem, plan).cost + furtherCost(planned))} now`,
        ['', 'Mean wait', 'Cost', ''],
        rows,
      ),
    ],
  };
}

function overview({ problem, plan }: PlannedTerminal): Answer {
  const destinations = problem.destinations
    .map(({ id }) => summaryOf(id, traceWaits(problem, plan, id)))
    .sort((one, other) => other.waitingMinutes - one.waitingMinutes);
  const hint =
    destinations[0] &&
    `To see what would shorten a wait, add for example: --destination ${destinations[0].destination}`;
  return { facts: { destinations }, sections: [describeMeans(destinations), printable(hint ?? '')] };
}

function askTerminal(
  { problem, dates }: TerminalFile,
  { destination, at }: { destination?: string; at?: string },
) {
  if (destination !== undefined) named('destination', 'destination', destination, problem.destinations);
  else if (at !== undefined) throw new InputError('--at needs --destination');
  const minute = at === undefined ? undefined : timeFlag('at', at, 'minute', problem.horizon, dates);
  const { since = 0 } = problem;
  if (minute !== undefined && minute < since)
    throw new InputError(
      `--at: the days before ${new Times(dates).moment(since)} are archived, and have only their totals`,
    );
  return (planned: PlannedTerminal, deadlineMs: number) =>
    destination === undefined ? overview(planned) : explainLine(planned, destination, minute, deadlineMs);
}

export const terminalExplainer: Explainer<TerminalFile, TerminalPlan> = {
  topic: 'a wait long',
  options: [
    new Option('--destination <id>', 'why its passengers wait'),
    new Option('--at <time>', 'only those who are waiting then, a minute or a time'),
  ],
  ask: askTerminal,
  // A wait can be traced only in a timetable that could be run.
  tolerates: ({ rule }) => rule === 'longest-wait',
  findClashes: ({ problem }, deadlineMs) => findClash(problem, deadlineMs),
  given: 'Arrivals, transfers, round trips and the last minute are taken as they are.',
};
