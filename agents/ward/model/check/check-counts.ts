import type { Share } from '../problem.ts';
import { isWeekend, weekdayOn } from '../week.ts';
import { counted, shareRange } from '../wording.ts';
import type { Diary, Entry } from './diary.ts';
import type { Ledger } from './ledger.ts';

export function checkCounts(diary: Diary, ledger: Ledger): void {
  const { problem, contract, planned } = diary;
  const { nightShare, weekendShare } = contract;
  checkEachShift(diary, ledger);
  checkAllShifts(diary, ledger);
  checkWeekends(diary, ledger);
  if (nightShare) {
    const nights = planned.filter(({ shift, missed }) =>
      nightShare.shifts.some((id) => id === (shift ?? missed)?.id),
    );
    checkShare(diary, { ...nightShare, rule: 'nightShare', noun: 'night' }, nights, ledger);
  }
  if (weekendShare) {
    const duties = planned.filter(({ day, onDuty }) => onDuty && isWeekend(problem, day));
    checkShare(diary, { ...weekendShare, rule: 'weekendShare', noun: 'weekend shift' }, duties, ledger);
  }
}

function checkEachShift({ staff, contract, planned }: Diary, ledger: Ledger): void {
  const counts = new Map<string, number>();
  for (const { shift } of planned) if (shift) counts.set(shift.id, (counts.get(shift.id) ?? 0) + 1);
  for (const { shift, value, weight } of contract.maxShifts) {
    const count = counts.get(shift) ?? 0;
    if (count <= value) continue;
    const message = `${staff} works shift ${shift} ${counted(count, 'time')}; the most allowed is ${value}.`;
    ledger.charge(weight, count - value, { rule: 'maxShifts', staff, message });
  }
}

function checkAllShifts({ staff, contract, planned }: Diary, ledger: Ledger): void {
  const { maxTotalShifts: most, minTotalShifts: least } = contract;
  const worked = planned.filter(({ shift }) => shift).length;
  if (most && worked > most.value) {
    const message = `${staff} works ${counted(worked, 'shift')}; the most allowed is ${most.value}.`;
    ledger.charge(most.weight, worked - most.value, { rule: 'maxTotalShifts', staff, message });
  }
  const credited = planned.filter(({ onDuty }) => onDuty).length;
  if (least && credited < least.value) {
    const message = `${staff} has ${counted(credited, 'shift')}; the least allowed is ${least.value}.`;
    ledger.charge(least.weight, least.value - credited, { rule: 'minTotalShifts', staff, message });
  }
}

function checkWeekends({ problem, staff, contract, planned }: Diary, ledger: Ledger): void {
  const limit = contract.maxWeekends;
  if (!limit) return;
  const worked = planned.filter(({ day, shift }) => shift && isWeekend(problem, day));
  const { size } = new Set(worked.map(({ day }) => day - weekdayOn(problem, day)));
  if (size <= limit.value) return;
  const message = `${staff} works ${counted(size, 'weekend')}; the most allowed is ${limit.value}.`;
  ledger.charge(limit.weight, size - limit.value, { rule: 'maxWeekends', staff, message });
}

function checkShare(
  { staff }: Diary,
  { rule, noun, ...share }: Share & { readonly rule: string; readonly noun: string },
  duties: readonly Entry[],
  ledger: Ledger,
): void {
  const worked = duties.filter(({ shift }) => shift).length;
  const units = Math.max(worked - share.most, share.least - duties.length);
  const message = `${staff} works ${counted(worked, noun)}; a fair share is ${shareRange(share)}.`;
  if (units > 0) ledger.charge(share.weight, units, { rule, staff, message });
}
