import { clockOf, type Dates, type PlanTable, timeValue } from '@parley/documents';
import type { TerminalPlan } from '../model/index.ts';

export const departuresTable = (plan: TerminalPlan, dates?: Dates): PlanTable => ({
  name: 'Timetable',
  head: ['destination', 'minute', 'time', 'passengers'],
  rows: plan.departures.map(({ destination, time, passengers }) => [
    destination,
    time,
    dates ? timeValue(time, dates) : clockOf(time),
    passengers,
  ]),
});
