import {
  cellText,
  type Faults,
  type Field,
  LIMITS,
  namesOf,
  type PlanFormat,
  planHeadings,
  planMinute,
  quote,
  readTime,
  respelt,
  withCell,
} from '@parley/documents';
import { NUMBER, TEXT } from '@parley/documents/layout';
import type { Mapping } from '@parley/documents/tree';
import { id, whole } from '@parley/documents/values';
import * as z from 'zod';
import type { TerminalPlan } from '../model/index.ts';
import type { TerminalFile } from './parse-terminal.ts';

const terminalPlan = z.object({
  departures: z.array(
    z.object({ destination: id, time: planMinute, passengers: whole(-LIMITS.price, LIMITS.price) }),
  ),
});

function readTerminalPlan(field: Field, { problem }: TerminalFile): TerminalPlan {
  const plan = field.require(terminalPlan);
  const known = new Set(problem.destinations.map((destination) => destination.id));
  for (const [place, { destination }] of plan.departures.entries())
    field.at('departures', place, 'destination').reference('destination', destination, known);
  field.throwIfRefused();
  return plan;
}

/** Parley writes each departure both as a minute and as a time, and an edit may have changed just one. */
function departureOf(row: Mapping, { dates }: TerminalFile, faults: Faults): Mapping {
  const [minute, time] = [cellText(row, 'minute'), cellText(row, 'time')];
  if (minute === undefined || time === undefined) return withCell(row, 'time', row.entries.get('minute'));
  const meant = /^\d+$/.test(time) ? Number(time) : readTime(time, 'minute', dates);
  const cell = row.entries.get('minute');
  if (typeof meant === 'number' && cell?.form === 'leaf' && meant !== cell.value) {
    const cause = `${quote(time)} is minute ${meant}, but "minute" is ${quote(minute)}; change both, or clear one`;
    faults.addAt({ ...row, column: 'time' }, cause);
  }
  return row;
}

export const terminalPlans: PlanFormat<TerminalFile, TerminalPlan> = {
  list: 'departures',
  leftOut: "the run's events and deals are left out, so passengers that they bring show as broken rules",
  read: readTerminalPlan,
  headings: planHeadings({ destination: TEXT, minute: NUMBER, time: NUMBER, passengers: NUMBER }, [
    'destination',
    'passengers',
  ]),
  ownersOf: ({ problem }) => problem.destinations,
  listsOf(rows, file, faults) {
    const destination = namesOf(file.problem.destinations);
    return { departures: rows.map((row) => departureOf(respelt(row, { destination }), file, faults)) };
  },
};
