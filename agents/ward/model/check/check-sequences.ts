import { group } from 'd3-array';
import type { PatternDay } from '../problem.ts';
import { SUNDAY, weekdayOn } from '../week.ts';
import { patternName } from '../wording.ts';
import type { Entry, NurseDays } from './nurse-days.ts';

export function checkSequences(nurse: NurseDays): void {
  checkSuccessions(nurse);
  checkWholeWeekends(nurse);
  checkPatterns(nurse);
}

function checkSuccessions({ staff, contract, known, charge }: NurseDays): void {
  const byFirst = group(contract.successions, ({ first }): string | undefined => first);
  known.forEach(({ day, shift }, place) => {
    if (!shift || day < 0 || place === 0) return;
    for (const { first, next, weight } of byFirst.get(known[place - 1]?.shift?.id) ?? []) {
      if (next !== shift.id) continue;
      const message = `${staff} works shift ${next} on day ${day}, the day after shift ${first}.`;
      charge(weight, 1, { rule: 'succession', day, message });
    }
  });
}

function checkWholeWeekends({ problem, staff, contract, known, charge }: NurseDays): void {
  const { wholeWeekends } = contract;
  if (!wholeWeekends) return;
  known.forEach(({ day, onDuty }, place) => {
    const saturday = known[place - 1];
    if (day < 0 || weekdayOn(problem, day) !== SUNDAY || !saturday || saturday.onDuty === onDuty) return;
    const half = onDuty ? 'the Sunday but not the Saturday' : 'the Saturday but not the Sunday';
    const message = `${staff} works ${half} of the weekend that ends on day ${day}.`;
    charge(wholeWeekends.weight, 1, { rule: 'wholeWeekends', day, message });
  });
}

function fits(wanted: PatternDay, { onDuty, shift }: Entry): boolean {
  if (typeof wanted === 'string') return onDuty === (wanted === 'work');
  return shift !== undefined && wanted.includes(shift.id);
}

function checkPatterns({ problem, staff, contract, known, charge }: NurseDays): void {
  for (const pattern of contract.patterns ?? []) {
    const { days, weekday, weight } = pattern;
    for (let place = 0; place + days.length <= known.length; place++) {
      const first = known[place]!.day;
      const day = first + days.length - 1;
      if (day < 0 || (weekday !== undefined && weekday !== weekdayOn(problem, first))) continue;
      if (!days.every((wanted, offset) => fits(wanted, known[place + offset]!))) continue;
      const message = `${staff} has the unwanted pattern ${patternName(pattern)}, ending on day ${day}.`;
      charge(weight, 1, { rule: 'pattern', day, message });
    }
  }
}
