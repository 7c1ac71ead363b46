import type { Share } from '../problem.ts';
import { isWeekend, weekdayOn } from '../week.ts';
import { counted, shareRange } from '../wording.ts';
import type { Entry, NurseDays } from './nurse-days.ts';

export function checkCounts(nurse: NurseDays): void {
  const { problem, contract, planned } = nurse;
  const { nightShare, weekendShare } = contract;
  checkEachShift(nurse);
  checkAllShifts(nurse);
  checkWeekends(nurse);
  if (nightShare) {
    const nights = planned.filter(({ shift, missed }) =>
      nightShare.shifts.some((id) => id === (shift ?? missed)?.id),
    );
    checkShare(nurse, { ...nightShare, rule: 'nightShare', noun: 'night' }, nights);
  }
  if (weekendShare) {
    const duties = planned.filter(({ day, onDuty }) => onDuty && isWeekend(problem, day));
    checkShare(nurse, { ...weekendShare, rule: 'weekendShare', noun: 'weekend shift' }, duties);
  }
}

function checkEachShift({ staff, contract, planned, charge }: NurseDays): void {
  const counts = new Map<string, number>();
  for (const { shift } of planned) if (shift) counts.set(shift.id, (counts.get(shift.id) ?? 0) + 1);
  for (const { shift, value, weight } of contract.maxShifts) {
    const count = counts.get(shift) ?? 0;
    if (count <= value) continue;
    const message = `${staff} works shift ${shift} ${counted(count, 'time')}; the most allowed is ${value}.`;
    charge(weight, count - value, { rule: 'maxShifts', message });
  }
}

function checkAllShifts({ staff, contract, planned, charge }: NurseDays): void {
  const { maxTotalShifts: most, minTotalShifts: least } = contract;
  const worked = planned.filter(({ shift }) => shift).length;
  if (most && worked > most.value) {
    const message = `${staff} works ${counted(worked, 'shift')}; the most allowed is ${most.value}.`;
    charge(most.weight, worked - most.value, { rule: 'maxTotalShifts', message });
  }
  const credited = planned.filter(({ onDuty }) => onDuty).length;
  if (least && credited < least.value) {
    const message = `${staff} has ${counted(credited, 'shift')}; the least allowed is ${least.value}.`;
    charge(least.weight, least.value - credited, { rule: 'minTotalShifts', message });
  }
}

function checkWeekends({ problem, staff, contract, planned, charge }: NurseDays): void {
  const limit = contract.maxWeekends;
  if (!limit) return;
  const worked = planned.filter(({ day, shift }) => shift && isWeekend(problem, day));
  const { size } = new Set(worked.map(({ day }) => day - weekdayOn(problem, day)));
  if (size <= limit.value) return;
  const message = `${staff} works ${counted(size, 'weekend')}; the most allowed is ${limit.value}.`;
  charge(limit.weight, size - limit.value, { rule: 'maxWeekends', message });
}

function checkShare(
  { staff, charge }: NurseDays,
  { rule, noun, ...share }: Share & { readonly rule: string; readonly noun: string },
  duties: readonly Entry[],
): void {
  const worked = duties.filter(({ shift }) => shift).length;
  const units = Math.max(worked - share.most, share.least - duties.length);
  const message = `${staff} works ${counted(worked, noun)}; a fair share is ${shareRange(share)}.`;
  if (units > 0) charge(share.weight, units, { rule, message });
}
