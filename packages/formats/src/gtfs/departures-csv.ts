import type { TerminalPlan } from '@parley/departures';
import { spreadsheetCsv } from '../sheets/csv-text.ts';
import { clockOf } from './times.ts';

export function departuresCsv({ departures }: TerminalPlan): string {
  const rows = departures.map(({ destination, time, passengers }) => [
    destination,
    time,
    clockOf(time),
    passengers,
  ]);
  return spreadsheetCsv([['destination', 'minute', 'time', 'passengers'], ...rows]);
}
