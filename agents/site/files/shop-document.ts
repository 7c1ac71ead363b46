import { ifAny, type PlainRecord } from '@parley/documents/shape';
import type { Machine, Operation, Order, ShopProblem } from '../model/index.ts';

const unless = <Value>(value: Value, usual: Value): Value | undefined =>
  value === usual ? undefined : value;

const windowsOf = (targets: Operation['endTargets']) =>
  ifAny(
    targets.map(({ at, earlinessCost, tardinessCost }) => ({
      from: at,
      to: at,
      earlinessCost,
      tardinessCost,
    })),
  );

function operationEntry(operation: Operation, position: number, all: readonly Operation[]): PlainRecord {
  const { id, durations, after, startTargets, endTargets, resumable, interruptible, inventoryCost, ...rest } =
    operation;
  const predecessors = after.map(({ operation, lag }) => (lag === 0 ? operation : { operation, lag }));
  const isInSequence =
    predecessors.length === Math.min(1, position) && predecessors[0] === all[position - 1]?.id;
  return {
    id: unless(id, String(position + 1)),
    durations: Object.fromEntries(durations.map(({ machine, minutes }) => [machine, minutes])),
    after: isInSequence ? undefined : predecessors,
    ...rest,
    resumable: unless(resumable, false),
    interruptible: unless(interruptible, false),
    startWindows: windowsOf(startTargets),
    endWindows: windowsOf(endTargets),
    inventoryCost: unless(inventoryCost, 0),
  };
}

const orderEntry = ({ operations, ...terms }: Order): PlainRecord => ({
  ...terms,
  release: unless(terms.release, 0),
  tardinessCost: unless(terms.tardinessCost, 1),
  earlinessCost: unless(terms.earlinessCost, 0),
  operations: operations.map(operationEntry),
});

const machineEntry = ({ id, setups, otherSetupMinutes }: Machine): PlainRecord => ({
  id,
  setupMinutes: unless(otherSetupMinutes, 0),
  setups: ifAny(setups.map(({ from, to, minutes }) => ({ from: from ?? undefined, to, minutes }))),
});

/** The shop file of a benchmark or a table of orders, whose machines always work. */
export const shopDocument = ({ objective, machines, orders }: ShopProblem): PlainRecord => ({
  kind: 'shop',
  objective,
  machines: machines.map(machineEntry),
  orders: orders.map(orderEntry),
});
