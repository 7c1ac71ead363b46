import { expect, it } from 'vitest';
import { suggest } from '../src/index.ts';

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
