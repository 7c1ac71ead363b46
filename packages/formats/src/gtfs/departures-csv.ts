import type { TerminalPlan } from '@parley/departures';
import { csvText } from './csv-text.ts';
import { clockOf } from './times.ts';

/** A spreadsheet would run such text as a formula. */
const asText = (text: string): string => (/^\s*[=+\-@]/.test(text) ? `'${text}` : text);

export function departuresCsv({ departures }: TerminalPlan): string {
  const rows = departures.map(({ destination, time, passengers }) => [
    asText(destination),
    time,
    clockOf(time),
    passengers,
  ]);
  const text = csvText([['destination', 'minute', 'time', 'passengers'], ...rows]);
  // Excel reads UTF-8 only after a byte-order mark, which plain ASCII can spare other readers.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
