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
    (plan?.assignments ?? [])
      .filter((each) => each.ward !== id)
      .map((each) => `${each.staff} ${each.day}${each.shift} ${each.ward}`),
  );

/** Reported at 06:00 on its first day. */
export const sick = (agent, staff, from, more = {}) => ({
  at: 1440 * from + 360,
  agent,
  type: 'absence',
  staff,
  from,
  ...more,
});

export const daysOf = (plan, staff) =>
  plan.assignments.filter((each) => each.staff === staff).map(({ day }) => day);

/** What the coordinator was asked on one topic. */
export const inquiriesIn = ({ wire }, topic) =>
  wire.flatMap(({ type, content }) => (type === 'Consult' && content.type === topic ? [content] : []));
