import type { Pin, Request } from '../problem.ts';
import { postName, shiftOrAny } from '../wording.ts';
import type { BreachList } from './breach-list.ts';
import type { Timesheet } from './timesheet.ts';

export function checkRequest(sheet: Timesheet, request: Request, breaches: BreachList): void {
  const { staff, day, shift, wanted, weight } = request;
  const worked = sheet.worked[day]?.shift;
  const matches = worked !== undefined && (shift === undefined || shift === worked);
  if (matches === wanted) return;
  if (!wanted) {
    const dayOff = weight === 'hard' ? 'has a fixed day off' : 'asked for the day off';
    const message = `${staff} works shift ${worked} on day ${day}, but ${shift === undefined ? dayOff : 'asked not to'}.`;
    breaches.charge(weight, 1, { rule: 'offRequest', staff, day, message });
  } else if (weight !== 'hard' || !sheet.absences.has(day)) {
    const message = `${staff} asked for ${shiftOrAny(shift)} on day ${day}, but ${doing(worked)}.`;
    breaches.charge(weight, 1, { rule: 'onRequest', staff, day, message });
  }
}

export function checkPin(sheet: Timesheet, { staff, day, shift, skills }: Pin, breaches: BreachList): void {
  const assignment = sheet.worked[day];
  if (assignment && skills && !skills.some((skill) => skill === assignment.skill)) {
    const message = `${staff} works ${postName(assignment)}, but is pinned to another skill.`;
    breaches.forbid({ rule: 'pin', staff, day, message });
  }
  const worked = assignment?.shift;
  if ((worked ?? null) === shift || sheet.absences.has(day)) return;
  const pinned = shift === null ? 'a day off' : `shift ${shift}`;
  const message = `${staff} is pinned to ${pinned} on day ${day}, but ${doing(worked)}.`;
  breaches.forbid({ rule: 'pin', staff, day, message });
}

export function checkSkills({ nurse, worked }: Timesheet, breaches: BreachList): void {
  for (const assignment of worked) {
    if (assignment?.skill === undefined) continue;
    const { staff, day } = assignment;
    const held = nurse.skills.find((skill) => skill.id === assignment.skill);
    if (!held) {
      const message = `${staff} works ${postName(assignment)}, but does not hold that skill.`;
      breaches.forbid({ rule: 'skill', staff, day, message });
    } else if (held.cost) {
      const message = `${staff} works ${postName(assignment)}, at an extra cost.`;
      breaches.charge(held.cost, 1, { rule: 'skillCost', staff, day, message });
    }
  }
}

function doing(worked: string | undefined): string {
  return worked === undefined ? 'does not work that day' : `works shift ${worked}`;
}
