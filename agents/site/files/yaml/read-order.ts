import { type InputError, inOrder, quote, unknownName } from '@parley/documents';
import type { Path } from '@parley/documents/tree';
import type { Operation, Order, Precedence, Target } from '../../model/index.ts';
import { findCycle } from './find-cycle.ts';
import type { OperationEntry, OrderEntry, WindowEntry } from './order-schema.ts';

const MOST_LISTED_IN_CYCLE = 20;

type Refuse = (field: Path, cause: string) => void;

const below =
  (complain: Refuse, ...steps: Path): Refuse =>
  (field, cause) =>
    complain([...steps, ...field], cause);

function readWindows(windows: readonly WindowEntry[] = [], complain: Refuse): Target[] {
  return windows.flatMap((window, position) => {
    const { from, to, earlinessCost = 1, tardinessCost = 1 } = window;
    if (from === undefined && (to === undefined || window.earlinessCost !== undefined)) {
      complain([position, 'from'], 'missing; earliness counts up to this minute');
    } else if (to === undefined && window.tardinessCost !== undefined) {
      complain([position, 'to'], 'missing; tardiness counts from this minute');
    } else if (from !== undefined && to !== undefined && to < from) {
      complain([position, 'to'], 'must not be earlier than "from"');
    }
    if (from !== undefined && from === to) return [{ at: from, earlinessCost, tardinessCost }];
    return [
      ...(from === undefined ? [] : [{ at: from, earlinessCost, tardinessCost: 0 }]),
      ...(to === undefined ? [] : [{ at: to, earlinessCost: 0, tardinessCost }]),
    ];
  });
}

function checkMachines({ durations, pin }: OperationEntry, machines: ReadonlySet<string>, complain: Refuse) {
  if (durations.size === 0) complain(['durations'], 'must name at least one machine');
  for (const machine of durations.keys()) {
    if (!machines.has(machine)) complain(['durations', machine], unknownName('machine', machine, machines));
  }
  if (pin === undefined || durations.has(pin.machine)) return;
  const cause = machines.has(pin.machine)
    ? `the operation has no duration on machine ${quote(pin.machine)}`
    : unknownName('machine', pin.machine, machines);
  complain(['pin', 'machine'], cause);
}

function readOperation(entry: OperationEntry, id: string, after: Precedence[], complain: Refuse): Operation {
  const { family, resumable, interruptible, release, deadline, inventoryCost, pin } = entry;
  return {
    id,
    durations: Array.from(entry.durations, ([machine, minutes]) => ({ machine, minutes })),
    after,
    ...(family !== undefined && { family }),
    resumable,
    interruptible,
    ...(release !== undefined && { release: Math.max(0, release) }),
    ...(deadline !== undefined && { deadline }),
    startTargets: readWindows(entry.startWindows, below(complain, 'startWindows')),
    endTargets: readWindows(entry.endWindows, below(complain, 'endWindows')),
    inventoryCost,
    ...(pin !== undefined && { pin }),
  };
}

/** Repeated ids, and predecessors that are unknown, repeated or in a cycle. */
function checkGraph(operations: readonly Operation[], complain: Refuse): void {
  const ids = new Set<string>();
  const faults: [Path, string][] = [];
  for (const [position, { id }] of operations.entries()) {
    if (ids.has(id)) faults.push([[position, 'id'], `repeated operation id ${quote(id)}`]);
    ids.add(id);
  }
  for (const [position, { after }] of operations.entries()) {
    const named = new Set<string>();
    for (const [index, { operation }] of after.entries()) {
      const field = [position, 'after', index];
      if (!ids.has(operation)) faults.push([field, unknownName('operation', operation, ids)]);
      else if (named.has(operation)) faults.push([field, `repeated operation ${quote(operation)}`]);
      named.add(operation);
    }
  }
  for (const fault of faults) complain(...fault);
  const cycle = faults.length === 0 ? findCycle(operations) : undefined;
  if (cycle === undefined) return;
  const listed = cycle.slice(0, MOST_LISTED_IN_CYCLE).map(quote);
  const circle = [...listed, ...(cycle.length > listed.length ? ['…'] : []), listed[0]].join(' after ');
  // The first in the file cannot owe its predecessor to the default sequence.
  const members = new Set(cycle);
  const first = operations.findIndex(({ id }) => members.has(id));
  complain([first, 'after'], `its operations form a cycle: ${circle}`);
}

/** Tells `complain` of every fault. The order is of use only if there was none. */
export function buildOrder(entry: OrderEntry, machines: ReadonlySet<string>, complain: Refuse): Order {
  const { operations: entries, inventoryCost, ...terms } = entry;
  const inOperations = below((field, cause) => complain(field, inOrder(entry.id, cause)), 'operations');
  const idAt = (position: number) => entries[position]?.id ?? String(position + 1);
  const operations = entries.map((operation, position) => {
    checkMachines(operation, machines, below(inOperations, position));
    const after = operation.after ?? (position === 0 ? [] : [{ operation: idAt(position - 1), lag: 0 }]);
    return readOperation(operation, idAt(position), after, below(inOperations, position));
  });
  checkGraph(operations, inOperations);
  const first = operations.find(({ after }) => after.length === 0);
  const charged = (operation: Operation) =>
    operation === first
      ? { ...operation, inventoryCost: operation.inventoryCost + inventoryCost }
      : operation;
  // Backlog was released before the start. Its due date stays, so that it shows as late as it is.
  return { ...terms, release: Math.max(0, terms.release), operations: operations.map(charged) };
}

/**
 * Makes the model's order of what `orderSchema` parsed. At the first fault it throws what `refuse` returns for
 * that field of the order. Whether a deadline can be met is not its concern.
 */
export function readOrder(
  parsed: OrderEntry,
  machines: readonly string[],
  refuse: (field: (string | number)[], cause: string) => InputError,
): Order {
  return buildOrder(parsed, new Set(machines), (field, cause) => {
    throw refuse([...field], cause);
  });
}
