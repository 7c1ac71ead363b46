import fc from 'fast-check';
import { machines, machineWith, upTo } from './insertion-support.ts';

export const operationOf = (durations, more = {}) => ({
  durations: Object.entries(durations).map(([machine, minutes]) => ({ machine, minutes })),
  resumable: false,
  interruptible: false,
  startTargets: [],
  endTargets: [],
  inventoryCost: 0,
  ...more,
});

/** Operations are numbered from 1, and in sequence unless they say otherwise. */
export const orderOf = (id, operations, more = {}) => ({
  id,
  release: 0,
  tardinessCost: 1,
  earlinessCost: 0,
  operations: operations.map((operation, place) => ({
    id: String(place + 1),
    after: place === 0 ? [] : [{ operation: String(place), lag: 0 }],
    ...operation,
  })),
  ...more,
});

export const shopOf = (objective, plant, orders, transport = []) => ({
  objective,
  machines: plant.map((each) => (typeof each === 'string' ? machineWith({ id: each }) : machineWith(each))),
  orders,
  transport,
});

export const after = (...ids) => ({ after: ids.map((operation) => ({ operation, lag: 0 })) });

export const slotOf = (plan, order, operation = '1') =>
  plan.operations.find((each) => each.order === order && each.operation === operation);

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const rarely = (arbitrary, otherwise) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: 3 }, { arbitrary, weight: 1 });
const targets = rarely(
  fc.array(fc.record({ at: upTo(14), earlinessCost: upTo(3), tardinessCost: upTo(3) }), { maxLength: 2 }),
  [],
);

const operations = fc.record({
  durations: fc.dictionary(
    fc.constantFrom('A', 'B'),
    rarely(fc.constant(0), null).chain((zero) => (zero === 0 ? upTo(1) : upTo(4, 1))),
    { minKeys: 1 },
  ),
  family: fc.constantFrom('a', 'b', undefined),
  resumable: fc.boolean(),
  interruptible: fc.boolean(),
  startTargets: targets,
  endTargets: targets,
  inventoryCost: rarely(upTo(2), 0),
  lags: fc.array(sometimes(upTo(2)), { minLength: 3, maxLength: 3 }),
});

const ordersOf = (mostOperations) =>
  fc.record({
    steps: fc.array(operations, { minLength: 1, maxLength: mostOperations }),
    release: upTo(4),
    due: sometimes(upTo(14, -4)),
    tardinessCost: upTo(3),
    earlinessCost: rarely(upTo(3), 0),
    rejectionCost: rarely(upTo(30), undefined),
  });

function orderFrom({ steps, ...terms }, place) {
  const linked = steps.map(({ durations, lags, ...rest }, index) =>
    operationOf(durations, {
      ...rest,
      after: lags
        .slice(0, index)
        .flatMap((lag, earlier) => (lag === undefined ? [] : [{ operation: String(earlier + 1), lag }])),
    }),
  );
  return orderOf(`J${place + 1}`, linked, terms);
}

/** Two machines, and orders that use every part of the model but deadlines and pins. */
export const shops = ({ mostOrders, mostOperations, hasBreaks }) =>
  fc
    .tuple(
      fc.constantFrom('cost', 'cost', 'makespan', 'completion'),
      fc.tuple(machines, machines),
      fc.array(ordersOf(mostOperations), { minLength: 1, maxLength: mostOrders }),
      upTo(2),
    )
    .map(([objective, plant, orders, minutes]) =>
      shopOf(
        objective,
        plant.map((machine, place) => ({
          ...machine,
          id: 'AB'[place],
          ...(!hasBreaks && { calendar: undefined, downtime: [] }),
        })),
        orders.map(orderFrom),
        minutes > 0 ? [{ from: 'A', to: 'B', minutes }] : [],
      ),
    );
