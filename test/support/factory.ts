/** A made-up order. Each step is `{ machine: minutes }`, or a whole operation. */
export const order = (id, steps, more = {}) => ({
  id,
  operations: steps.map((step) => ('durations' in step ? step : { durations: step })),
  ...more,
});

export const site = (machines, orders = [], more = {}) => ({ kind: 'shop', machines, orders, ...more });

export const arrives = (at, agent, placed, type = 'order') => ({ at, agent, type, order: placed });

/** Such as `J1/2 M1 5-8`, with any pauses after it, by start time. */
export const slotsOf = ({ operations }) =>
  operations
    .toSorted((one, other) => one.start - other.start || one.machine.localeCompare(other.machine))
    .map(({ order: id, operation, machine, start, end, pauses = [] }) =>
      [
        `${id}/${operation} ${machine} ${start}-${end}`,
        ...pauses.map((pause) => `(${pause.start}-${pause.end})`),
      ].join(' '),
    );

export const ordersAt = (result, id) => result.agents[id].orders.map((each) => each.order).sort();
