import { BreachList } from './check/breach-list.ts';
import { checkCounts } from './check/check-counts.ts';
import { checkCover } from './check/check-cover.ts';
import { checkHours, checkTotalHours } from './check/check-hours.ts';
import { checkRuns } from './check/check-runs.ts';
import { checkSequences } from './check/check-sequences.ts';
import { checkPin, checkRequest, checkSkills } from './check/check-wishes.ts';
import { inPeriods, nurseDaysOf } from './check/nurse-days.ts';
import { fillTimesheets } from './check/timesheet.ts';
import { isEmployed } from './employment.ts';
import type { Evaluation } from './evaluation.ts';
import { evaluationAfter, planMovedBy, remainderOf } from './past.ts';
import type { Roster, RosterProblem } from './problem.ts';

/** Scores any plan, rule by rule. It shares no logic with the search, so that each checks the other. */
export function evaluate(problem: RosterProblem, plan: Roster): Evaluation {
  const { past } = problem;
  if (past) return evaluationAfter(evaluate(remainderOf(problem, past), planMovedBy(plan, -past.days)), past);
  const { breaches, gaps } = breachesOf(problem, plan);
  const { violations, penalties } = breaches;
  const cost = penalties.reduce((sum, penalty) => sum + penalty.cost, 0);
  return { feasible: violations.length === 0, cost, violations, penalties, gaps };
}

/** For a problem without a past. */
export function breachesOf(problem: RosterProblem, plan: Roster) {
  const breaches = new BreachList();
  const shifts = new Map(problem.shifts.map((shift) => [shift.id, shift]));
  const sheets = fillTimesheets(problem, plan, shifts, breaches);
  for (const sheet of sheets.values()) {
    const nurse = nurseDaysOf(problem, sheet, shifts, breaches);
    const periods = inPeriods(nurse);
    periods.forEach(checkTotalHours);
    checkHours(nurse);
    periods.forEach(checkCounts);
    checkSequences(nurse);
    checkRuns(nurse);
    checkSkills(sheet, breaches);
  }
  for (const request of problem.requests) {
    const sheet = sheets.get(request.staff);
    if (sheet && isEmployed(sheet.nurse, request.day)) checkRequest(sheet, request, breaches);
  }
  for (const pin of problem.pins) {
    const sheet = sheets.get(pin.staff);
    if (sheet && isEmployed(sheet.nurse, pin.day)) checkPin(sheet, pin, breaches);
  }
  const gaps = checkCover(problem, sheets.values(), breaches);
  return { breaches, gaps };
}
