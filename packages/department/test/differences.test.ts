import fc from 'fast-check';
import { expect, it } from 'vitest';
import { differencesBetween, reversed, withDifferences } from '../src/changes/differences.ts';

const item = fc.record(
  {
    id: fc.constantFrom('a', 'b', 'c', '__proto__'),
    hours: fc.nat(2),
    days: fc.array(fc.nat(2), { maxLength: 2 }),
  },
  { requiredKeys: ['id'], noNullPrototype: true },
);
const data = fc.record(
  {
    size: fc.nat(2),
    staff: fc.uniqueArray(item, { selector: ({ id }) => id }),
    note: fc.option(fc.constant('x')),
  },
  { requiredKeys: ['staff'], noNullPrototype: true },
);

it('differences lead from one version to the other, and back', () => {
  const leadsThereAndBack = (before, after) => {
    const differences = differencesBetween(before, after);
    expect(differencesBetween(withDifferences(before, differences), after)).toEqual([]);
    expect(
      differencesBetween(withDifferences(after, reversed(differences), { yields: true }), before),
    ).toEqual([]);
  };
  fc.assert(fc.property(data, data, leadsThereAndBack), { seed: 1, numRuns: 300 });
});

it('taking an edit back leaves what later edits have changed, and puts an item back in its place', () => {
  const first = {
    staff: [
      { id: 'a', hours: 1 },
      { id: 'b', hours: 1 },
      { id: 'c', hours: 1 },
    ],
  };
  const second = {
    staff: [
      { id: 'a', hours: 2 },
      { id: 'c', hours: 2 },
    ],
  };
  const third = { staff: [{ id: 'a', hours: 3 }, { id: 'c', hours: 2 }, { id: 'd' }] };
  expect(withDifferences(third, reversed(differencesBetween(first, second)), { yields: true })).toEqual({
    staff: [{ id: 'a', hours: 3 }, { id: 'b', hours: 1 }, { id: 'c', hours: 1 }, { id: 'd' }],
  });
});
