import type { Calendar, Machine, Period } from '../problem.ts';

function scheduledBefore(calendar: Calendar | undefined, minute: number): number {
  if (!calendar) return minute;
  const cycles = Math.floor(minute / calendar.cycleMinutes);
  const rest = minute - cycles * calendar.cycleMinutes;
  return calendar.working.reduce(
    (sum, { start, end }) => sum + cycles * (end - start) + Math.max(0, Math.min(end, rest) - start),
    0,
  );
}

/** Gives the number of minutes within a period in which the machine can work. */
export function openMinutesOf({ calendar, downtime, overtime = [] }: Machine): (period: Period) => number {
  const stops = downtime.toSorted((one, other) => one.start - other.start);
  const extras = overtime.toSorted((one, other) => one.start - other.start);
  const usual = (from: number, until: number) =>
    until > from ? scheduledBefore(calendar, until) - scheduledBefore(calendar, from) : 0;
  const scheduled = (start: number, end: number) => {
    let [from, sum] = [start, usual(start, end)];
    for (const extra of extras) {
      const [first, until] = [Math.max(from, extra.start), Math.min(end, extra.end)];
      if (until <= first) continue;
      sum += until - first - usual(first, until);
      from = until;
    }
    return sum;
  };
  return ({ start, end }) => {
    let [from, sum] = [start, 0];
    for (const stop of stops) {
      if (stop.start >= end) break;
      if (stop.end <= from) continue;
      sum += scheduled(from, stop.start);
      from = stop.end;
    }
    return sum + scheduled(from, end);
  };
}
