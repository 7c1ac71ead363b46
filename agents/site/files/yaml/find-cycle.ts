import { inSequence, type Operation } from '../../model/index.ts';

/** The ids of operations that wait for one another, each for the next and the last for the first. */
export function findCycle(operations: readonly Operation[]): string[] | undefined {
  // Whatever cannot be put in sequence waits, directly or not, for a cycle.
  const waits = new Map(operations.map(({ id, after }) => [id, after]));
  for (const { id } of inSequence({ operations })) waits.delete(id);
  const walked = new Set<string>();
  let current = waits.keys().next().value;
  while (current !== undefined && !walked.has(current)) {
    walked.add(current);
    current = waits.get(current)?.find(({ operation }) => waits.has(operation))?.operation;
  }
  const path = [...walked];
  return current === undefined ? undefined : path.slice(path.indexOf(current));
}
