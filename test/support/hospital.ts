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

/** Only Bea can help `a` on day 0. She then lacks the hours for day 1 at home, where only Cat can stand in. */
export const wardsInChain = {
  a: ward({ staff: [{ id: 'Ada', daysOff: [0, 1] }], cover: needs(1, { day: 0 }) }),
  b: ward({ staff: [{ id: 'Bea', maxHours: 8 }], cover: needs(1, { day: 1, underWeight: 150 }) }),
  c: ward({ staff: [{ id: 'Cat', daysOff: [0] }] }),
};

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
