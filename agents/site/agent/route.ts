import { inSequence, type Operation, type Order } from '../model/index.ts';
import type { OrderFact } from './facts.ts';

type Repetition = Extract<OrderFact, { type: 'scrap' | 'rework' }>;

/** The first attempt keeps its id and its place in the plan. The others are `20-again`, `20-again-again`, and so on. */
export const nextAttemptOf = (operation: string): string => `${operation}-again`;

export const firstAttemptOf = (operation: string): string => operation.replace(/(-again)+$/, '');

export function latestAttemptOf(operations: readonly Operation[], id: string): Operation | undefined {
  const operation = operations.find((each) => each.id === id);
  return operation && (latestAttemptOf(operations, nextAttemptOf(id)) ?? operation);
}

/** The ids of these operations, and of all that come after any of them. */
export function downstreamOf(operations: readonly Operation[], firsts: readonly string[]): Set<string> {
  const found = new Set(firsts);
  for (const { id, after } of inSequence({ operations }))
    if (after.some(({ operation }) => found.has(operation))) found.add(id);
  return found;
}

const linkTo = (operation: string) => ({ operation, lag: 0 });

/** A scrapped piece is begun anew. One that is reworked comes back from wherever it has got to. */
function repeated(
  operations: readonly Operation[],
  { type, minute, begun, ...fact }: Repetition,
): Operation[] {
  const ids = new Set(operations.map(({ id }) => id));
  const again = new Set(fact.operations.filter((id) => ids.has(id) && !ids.has(nextAttemptOf(id))));
  const passed = [...downstreamOf(operations, [...again])].filter((id) => begun.includes(id));
  const attempts = operations
    .filter(({ id }) => again.has(id))
    .map(({ pin: _, ...operation }) => ({
      ...operation,
      id: nextAttemptOf(operation.id),
      release: Math.max(minute, operation.release ?? 0),
      after:
        type === 'rework'
          ? passed.map(linkTo)
          : operation.after.map((link) =>
              again.has(link.operation) ? { ...link, operation: nextAttemptOf(link.operation) } : link,
            ),
    }));
  const waitsFor = ({ operation, lag }: Operation['after'][number]) => {
    if (again.has(operation)) return [{ operation: nextAttemptOf(operation), lag }];
    const link = { operation, lag };
    return type === 'rework' && passed.includes(operation)
      ? [link, ...attempts.map(({ id }) => linkTo(id))]
      : [link];
  };
  const earlier = operations.map((operation): Operation => {
    const { deadline: _, ...undated } = operation;
    if (again.has(operation.id)) return { ...undated, startTargets: [], endTargets: [], inventoryCost: 0 };
    if (begun.includes(operation.id)) return operation;
    const links = new Map(operation.after.flatMap(waitsFor).map((link) => [link.operation, link]));
    return { ...operation, after: [...links.values()] };
  });
  return [...earlier, ...attempts];
}

function withFact(operations: readonly Operation[], fact: OrderFact): readonly Operation[] {
  if ('begun' in fact) return repeated(operations, fact);
  if (!('pin' in fact)) return operations;
  return operations.map((operation) => {
    const { pin, ...free } = operation;
    if (operation.id !== fact.operation) return operation;
    if (fact.type === 'pin') return { ...free, pin: fact.pin };
    // It is about one pin, and not about any that an edit has set since.
    if (pin?.machine !== fact.pin.machine || pin.start !== fact.pin.start) return operation;
    return fact.type === 'lost' ? { ...free, pin: { machine: fact.pin.machine } } : free;
  });
}

/** The order's operations, with those that are done again and with the pins that people have set or taken away. */
export const routeOf = ({ operations }: Order, facts: readonly OrderFact[] = []): readonly Operation[] =>
  facts.reduce(withFact, operations);

/** The operations that are pinned. One whose pin has lost its time keeps its machine, and does not count. */
export function pinnedOf(order: Order, facts: readonly OrderFact[] = []): Operation[] {
  const hasTime = (id: string) =>
    routeOf(
      order,
      facts.filter(({ type }) => type !== 'lost'),
    ).find((each) => each.id === id)?.pin?.start !== undefined;
  return routeOf(order, facts).filter(({ id, pin }) => pin && (pin.start !== undefined || !hasTime(id)));
}
