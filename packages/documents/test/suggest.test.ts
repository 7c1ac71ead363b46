import { expect, it } from 'vitest';
import { hint, suggest } from '../src/suggest.ts';

it.each([
  ['contrakt', 'contract'],
  ['MAXHOURS', 'maxHours'],
  ['minHour', 'minHours'],
  ['dya', 'day'],
  ['e', 'E'],
  ['X', undefined],
  ['holiday', undefined],
])('suggests for %s: %s', (word, nearest) => {
  expect(suggest(word, ['contract', 'maxHours', 'minHours', 'day', 'E'])).toBe(nearest);
});

it('finds a name by its words, where there are too many to list', () => {
  const known = ['maxHours', 'maxWeeklyHours', ...'abcdefghijklmn'];
  expect(hint('maxHoursPerWeek', known)).toBe('; did you mean "maxWeeklyHours"?');
});
