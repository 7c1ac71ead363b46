import type { Operation, Order } from './problem.ts';

/** An order's operations, none before its predecessors. Those in a cycle, or after an unknown one, are left out. */
export function inSequence({ operations }: Pick<Order, 'operations'>): Operation[] {
  // A linear route, the usual case, is in sequence as it stands.
  const isLinear = operations.every(
    ({ after }, place) =>
      after.length === Math.min(1, place) && after[0]?.operation === operations[place - 1]?.id,
  );
  if (isLinear) return [...operations];
  const waiting = new Map(operations.map((operation) => [operation, operation.after.length]));
  const followers = new Map(operations.map(({ id }): [string, Operation[]] => [id, []]));
  for (const operation of operations)
    for (const earlier of operation.after) followers.get(earlier.operation)?.push(operation);
  const sequence = operations.filter(({ after }) => after.length === 0);
  for (const { id } of sequence) {
    for (const follower of followers.get(id)!) {
      waiting.set(follower, waiting.get(follower)! - 1);
      if (waiting.get(follower) === 0) sequence.push(follower);
    }
  }
  return sequence;
}
