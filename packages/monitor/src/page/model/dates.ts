import type { Hello } from '../../frames.ts';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

const dates = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' });

/** The page shows one run at a time, and every view words its times alike. */
let shown: ReturnType<typeof calendarOf> | undefined;

function calendarOf(given: NonNullable<Hello['dates']>) {
  // Swedish writes dates and times as ISO 8601 does.
  const format = new Intl.DateTimeFormat('sv-SE', {
    dateStyle: 'short',
    timeStyle: 'medium',
    timeZone: given.timeZone,
  });
  const wallMsOf = (minute: number) =>
    Date.parse(`${format.format(given.startMs + minute * MINUTE_MS).replace(' ', 'T')}Z`);
  return { dates: given, wallMsOf, firstDayMs: Math.floor(wallMsOf(0) / DAY_MS) * DAY_MS };
}

export function showDatesOf(given: Hello['dates']): void {
  if (given === shown?.dates) return;
  try {
    shown = given && calendarOf(given);
  } catch {
    // This browser does not know the time zone, so days and minutes stay numbers.
    shown = undefined;
  }
}

/** Minutes on the scenario's wall clock since the midnight of day 0, wherever the viewer is. */
export const wallOf = (minute: number): number =>
  shown && Math.abs(minute) < 1e9 ? (shown.wallMsOf(minute) - shown.firstDayMs) / MINUTE_MS : minute;

export const dateOf = (day: number): string | undefined =>
  shown && Math.abs(day) < 1e6 ? dates.format(shown.firstDayMs + day * DAY_MS) : undefined;
