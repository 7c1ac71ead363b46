import type { Limit, RosterProblem, Shift, Succession } from '../problem.ts';
import { counted, hours } from '../wording.ts';
import type { Ledger } from './ledger.ts';
import type { Timesheet } from './timesheet.ts';

const SATURDAY = 5;

/** Days of work or of rest in a row. `first` is negative if the run began in the history. */
interface Run {
  readonly working: boolean;
  readonly first: number;
  last: number;
}

export function checkContract(
  problem: RosterProblem,
  sheet: Timesheet,
  shifts: ReadonlyMap<string, Shift>,
  ledger: Ledger,
): void {
  checkMinutes(sheet, shifts, ledger);
  checkShiftCounts(sheet, ledger);
  checkWeekends(sheet, problem.firstWeekday, ledger);
  checkSuccessions(sheet, ledger);
  for (const run of findRuns(sheet)) {
    checkLongRun(sheet, run, ledger);
    checkShortRun(sheet, run, ledger);
  }
}

function checkMinutes(sheet: Timesheet, shifts: ReadonlyMap<string, Shift>, ledger: Ledger): void {
  const { id: staff, contract } = sheet.nurse;
  const { maxMinutes, minMinutes } = contract;
  let worked = 0;
  let missed = 0;
  for (const assignment of sheet.worked) if (assignment) worked += shifts.get(assignment.shift)!.minutes;
  for (const [day, shift] of sheet.absences) {
    if (shift !== null && !sheet.worked[day]) missed += shifts.get(shift)?.minutes ?? 0;
  }
  if (maxMinutes && worked > maxMinutes.value) {
    const message = `${staff} works ${hours(worked)}; the most allowed is ${hours(maxMinutes.value)}.`;
    const startedHours = Math.ceil((worked - maxMinutes.value) / 60);
    ledger.charge(maxMinutes.weight, startedHours, { rule: 'maxMinutes', staff, message });
  }
  const credited = worked + missed;
  if (minMinutes && credited < minMinutes.value) {
    const message = `${staff} has ${hours(credited)}; the least allowed is ${hours(minMinutes.value)}.`;
    const startedHours = Math.ceil((minMinutes.value - credited) / 60);
    ledger.charge(minMinutes.weight, startedHours, { rule: 'minMinutes', staff, message });
  }
}

function checkShiftCounts({ nurse, worked }: Timesheet, ledger: Ledger): void {
  const counts = new Map<string, number>();
  for (const assignment of worked) {
    if (assignment) counts.set(assignment.shift, (counts.get(assignment.shift) ?? 0) + 1);
  }
  for (const { shift, value, weight } of nurse.contract.maxShifts) {
    const count = counts.get(shift) ?? 0;
    if (count <= value) continue;
    const message = `${nurse.id} works shift ${shift} ${counted(count, 'time')}; the most allowed is ${value}.`;
    ledger.charge(weight, count - value, { rule: 'maxShifts', staff: nurse.id, message });
  }
}

function checkWeekends({ nurse, worked }: Timesheet, firstWeekday: number, ledger: Ledger): void {
  const limit = nurse.contract.maxWeekends;
  if (!limit) return;
  const weeks = new Set<number>();
  worked.forEach((assignment, day) => {
    if (assignment && (day + firstWeekday) % 7 >= SATURDAY) weeks.add(Math.floor((day + firstWeekday) / 7));
  });
  if (weeks.size <= limit.value) return;
  const message = `${nurse.id} works ${counted(weeks.size, 'weekend')}; the most allowed is ${limit.value}.`;
  ledger.charge(limit.weight, weeks.size - limit.value, { rule: 'maxWeekends', staff: nurse.id, message });
}

function checkSuccessions({ nurse, worked }: Timesheet, ledger: Ledger): void {
  const byFirst = new Map<string | null | undefined, Succession[]>();
  for (const succession of nurse.contract.successions) {
    const known = byFirst.get(succession.first);
    if (known) known.push(succession);
    else byFirst.set(succession.first, [succession]);
  }
  worked.forEach((assignment, day) => {
    if (!assignment) return;
    const before = day === 0 ? nurse.history.at(-1) : worked[day - 1]?.shift;
    for (const { first, next, weight } of byFirst.get(before) ?? []) {
      if (next !== assignment.shift) continue;
      const message = `${nurse.id} works shift ${next} on day ${day}, the day after shift ${first}.`;
      ledger.charge(weight, 1, { rule: 'succession', staff: nurse.id, day, message });
    }
  });
}

function findRuns({ nurse, worked, absences }: Timesheet): Run[] {
  const runs: Run[] = [];
  for (let day = 0 - nurse.history.length; day < worked.length; day++) {
    const working = day < 0 ? nurse.history.at(day) !== null : Boolean(worked[day] ?? absences.get(day));
    const run = runs.at(-1);
    if (run?.working === working) run.last = day;
    else runs.push({ working, first: day, last: day });
  }
  return runs;
}

function checkLongRun({ nurse }: Timesheet, run: Run, ledger: Ledger): void {
  const limit = nurse.contract.maxConsecutiveShifts;
  if (!limit || !run.working) return;
  const firstExcessDay = Math.max(0, run.first + limit.value);
  if (firstExcessDay > run.last) return;
  ledger.charge(limit.weight, run.last - firstExcessDay + 1, {
    rule: 'maxConsecutiveShifts',
    staff: nurse.id,
    day: firstExcessDay,
    message: `${nurse.id} ${describe(run)}; the most allowed is ${limit.value}.`,
  });
}

function checkShortRun({ nurse, worked }: Timesheet, run: Run, ledger: Ledger): void {
  const rule = run.working ? 'minConsecutiveShifts' : 'minConsecutiveDaysOff';
  const limit: Limit | undefined = nurse.contract[rule];
  const length = run.last - run.first + 1;
  const touchesEdge = run.first === -nurse.history.length || run.last === worked.length - 1;
  // A run that ends on the eve of day 0 is cut short by this plan, so it counts.
  const endedInHistory = run.last < -1;
  if (!limit || length >= limit.value || touchesEdge || endedInHistory) return;
  ledger.charge(limit.weight, limit.value - length, {
    rule,
    staff: nurse.id,
    day: Math.max(0, run.first),
    message: `${nurse.id} ${describe(run)}; the least allowed is ${limit.value}.`,
  });
}

function describe({ working, first, last }: Run): string {
  const end = last < 0 ? 'just before day 0' : `on day ${last}`;
  return `${working ? 'works' : 'is off'} ${counted(last - first + 1, 'day')} in a row, ending ${end}`;
}
