import { sum } from 'd3-array';
import { startMinuteOf } from '../clock.ts';
import { DAYS_PER_WEEK, weekdayOn } from '../week.ts';
import { dayName, hours } from '../wording.ts';
import type { Entry, NurseDays } from './nurse-days.ts';

const startedHours = (minutes: number): number => Math.max(0, Math.ceil(minutes / 60));
const workedIn = (entries: readonly Entry[]): number => sum(entries, ({ minutes }) => minutes);

const creditedIn = (entries: readonly Entry[]): number =>
  sum(entries, (each) => each.minutes + each.missedMinutes);

export function checkHours(nurse: NurseDays): void {
  const { problem, contract, known } = nurse;
  checkRest(nurse);
  if (!contract.maxWeeklyMinutes && !contract.minWeeklyMinutes) return;
  const firstKnown = known[0]?.day ?? 0;
  for (let monday = 0 - weekdayOn(problem, 0); monday < problem.days; monday += DAYS_PER_WEEK) {
    const [from, until] = [monday, monday + DAYS_PER_WEEK].map((day) => Math.max(0, day - firstKnown));
    const week = known.slice(from, until);
    checkWeek(nurse, week, Math.max(0, monday));
  }
}

export function checkTotalHours({
  staff,
  contract: { maxMinutes, minMinutes },
  planned,
  charge,
}: NurseDays): void {
  const worked = workedIn(planned);
  if (maxMinutes && worked > maxMinutes.value) {
    const message = `${staff} works ${hours(worked)}; the most allowed is ${hours(maxMinutes.value)}.`;
    const units = startedHours(worked - maxMinutes.value);
    charge(maxMinutes.weight, units, { rule: 'maxMinutes', message });
  }
  const credited = creditedIn(planned);
  if (minMinutes && credited < minMinutes.value) {
    const message = `${staff} has ${hours(credited)}; the least allowed is ${hours(minMinutes.value)}.`;
    const units = startedHours(minMinutes.value - credited);
    charge(minMinutes.weight, units, { rule: 'minMinutes', message });
  }
}

function checkWeek({ staff, contract, charge }: NurseDays, week: readonly Entry[], day: number): void {
  const { maxWeeklyMinutes: most, minWeeklyMinutes: least } = contract;
  const when = `in the week of day ${day}`;
  if (most) {
    const worked = workedIn(week);
    const inHistory = workedIn(week.filter((entry) => entry.day < 0));
    const units = startedHours(worked - most.value) - startedHours(inHistory - most.value);
    const message = `${staff} works ${hours(worked)} ${when}; the most allowed is ${hours(most.value)}.`;
    if (units > 0) charge(most.weight, units, { rule: 'maxWeeklyMinutes', day, message });
  }
  const credited = creditedIn(week);
  if (least && week.length === DAYS_PER_WEEK && credited < least.value) {
    const message = `${staff} has ${hours(credited)} ${when}; the least allowed is ${hours(least.value)}.`;
    const units = startedHours(least.value - credited);
    charge(least.weight, units, { rule: 'minWeeklyMinutes', day, message });
  }
}

function checkRest({ problem, staff, contract: { minRestMinutes: least }, known, charge }: NurseDays): void {
  if (!least) return;
  let last: { readonly name: string; readonly end: number } | undefined;
  for (const { day, shift, minutes } of known) {
    if (!shift) continue;
    const start = startMinuteOf(problem, { day, shift: shift.id });
    const name = `shift ${shift.id} ${dayName(day)}`;
    if (last && day >= 0 && start - last.end < least.value) {
      const rest = start - last.end;
      const between = `${rest > 0 ? hours(rest) : 'no time'} to rest between ${last.name} and ${name}`;
      const message = `${staff} has ${between}; the least allowed is ${hours(least.value)}.`;
      const units = startedHours(least.value - rest);
      charge(least.weight, units, { rule: 'minRestMinutes', day, message });
    }
    last = { name, end: start + minutes };
  }
}
