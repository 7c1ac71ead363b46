import { IANAZone } from 'luxon';
import * as z from 'zod';
import type { Field } from '../document/field.ts';
import { quote } from '../input-error.ts';
import { hint } from '../suggest.ts';
import { unknownWeekday, WEEKDAYS, weekdayOf } from '../weekdays.ts';
import { Dates, momentOf } from './dates.ts';
import { DATE_ORDERS, parseDate } from './parse-date.ts';

/** The keys that every scenario and data file may have. */
export const datesSchema = z.object({
  start: z.string().optional(),
  timeZone: z.string().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
});

function readZone(field: Field, name: string): string {
  const zones = Intl.supportedValuesOf('timeZone');
  if (IANAZone.isValidZone(name))
    return zones.find((zone) => zone.toLowerCase() === name.toLowerCase()) ?? name;
  const city = zones.find((zone) =>
    zone.toLowerCase().endsWith(`/${name.toLowerCase().replaceAll(' ', '_')}`),
  );
  const advice = city ? `; did you mean ${quote(city)}?` : hint(name, zones).replace(/^; (?!did).*/, '');
  throw field.error(
    `unknown time zone ${quote(name)}${advice || '; expected a name such as "Europe/Warsaw"'}`,
  );
}

/** A data file without dates of its own takes its scenario's, and one with them must agree. */
export function readDates(root: Field, inherited?: Dates): Dates | undefined {
  const { start = inherited?.start, timeZone, dateOrder = inherited?.dateOrder } = root.require(datesSchema);
  if (start === undefined) {
    if (timeZone !== undefined) throw root.at('start').error('missing; "timeZone" needs the date of day 0');
    return undefined;
  }
  const zone = readZone(root.at('timeZone'), timeZone?.trim() ?? inherited?.timeZone ?? 'UTC');
  const written = parseDate(start, dateOrder);
  if (typeof written === 'string') throw root.at('start').error(written);
  if (written?.dateMs === undefined)
    throw root.at('start').error(`must be a date such as 2026-03-23, not ${quote(start)}`);
  const moment = momentOf(written, zone, start);
  if (typeof moment === 'string') throw root.at('start').error(moment);
  const dates = new Dates(moment, dateOrder, zone);
  if (inherited && (zone !== inherited.timeZone || dates.startMs !== inherited.startMs)) {
    const key = zone === inherited.timeZone ? 'start' : 'timeZone';
    throw root
      .at(key)
      .error(`the scenario has ${quote(inherited[key])}, and all departments share one clock`);
  }
  return dates;
}

/** Monday is 0, and is the default. */
export function readFirstWeekday(root: Field, name: string | undefined): number {
  const { dates } = root;
  const weekday = name === undefined ? (dates?.firstWeekday ?? 0) : weekdayOf(name);
  if (weekday < 0) root.at('firstWeekday').refuse(unknownWeekday(name ?? ''));
  else if (dates && dates.firstWeekday !== weekday)
    root.at('firstWeekday').refuse(`day 0 is ${dates.dateOf(0)}, which is a ${WEEKDAYS[dates.firstWeekday]}`);
  return weekday;
}
