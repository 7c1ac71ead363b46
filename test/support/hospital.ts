/** A made-up ward of three days and one shift. `staff` may be bare ids. */
export const ward = ({ staff, ...rest }) => ({
  kind: 'ward',
  days: 3,
  shifts: [{ id: 'E', start: '07:00', end: '15:00' }],
  cover: [],
  staff: staff.map((nurse) => (typeof nurse === 'string' ? { id: nurse } : nurse)),
  ...rest,
});

export const needs = (required, more = {}) => [{ shift: 'E', required, ...more }];

export const loansIn = ({ agents }) =>
  Object.entries(agents).flatMap(([id, { plan }]) =>
    plan.assignments
      .filter((each) => each.ward !== id)
      .map((each) => `${each.staff} ${each.day}${each.shift} ${each.ward}`),
  );
