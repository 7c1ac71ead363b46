import { expect, it } from 'vitest';
import { brokenPromises, shapeOf, valuesOf } from './facts.ts';

const released = { cost: 3, bound: null, gaps: [{ day: 1, message: 'short' }] };
const broken = (factsOf, change) =>
  brokenPromises(
    factsOf('x', released),
    factsOf('x', JSON.parse(JSON.stringify({ ...released, ...change }))),
  );

it.each([
  ['add a key', { more: 1 }],
  ['fill in what was null', { bound: 2 }],
  ['reword a message', { gaps: [{ day: 1, message: 'uncovered' }] }],
])('a release may %s', (_, change) => {
  expect([broken(shapeOf, change), broken(valuesOf, change)]).toEqual([[], []]);
});

it.each([
  ['drop a key', shapeOf, { bound: undefined }, 'x .bound: null'],
  ['drop a key in a list', shapeOf, { gaps: [{ message: 'short' }] }, 'x .gaps[].day: number'],
  ['retype a key', shapeOf, { cost: '3' }, 'x .cost: number'],
  ['change a value that the input fixes', valuesOf, { cost: 4 }, 'x .cost = 3'],
])('a release may not %s', (_, factsOf, change, fact) => {
  expect(broken(factsOf, change)).toEqual([fact]);
});
