import type { Operation } from '../../model/index.ts';

/** The ids of operations that wait for one another, each for the next and the last for the first. */
export function findCycle(operations: readonly Operation[]): string[] | undefined {
  const waits = new Map(
    operations.map(({ id, after }) => [id, new Set(after.map((each) => each.operation))]),
  );
  const successors = new Map(operations.map(({ id }): [string, string[]] => [id, []]));
  for (const [id, predecessors] of waits) for (const each of predecessors) successors.get(each)?.push(id);

  // Kahn's algorithm: whatever is left waits, directly or not, for a cycle.
  const free = [...waits].flatMap(([id, predecessors]) => (predecessors.size === 0 ? [id] : []));
  for (const id of free) {
    waits.delete(id);
    for (const next of successors.get(id) ?? []) {
      waits.get(next)?.delete(id);
      if (waits.get(next)?.size === 0) free.push(next);
    }
  }
  const walked = new Set<string>();
  let [current] = waits.keys();
  while (current !== undefined && !walked.has(current)) {
    walked.add(current);
    [current] = waits.get(current) ?? [];
  }
  const path = [...walked];
  return current === undefined ? undefined : path.slice(path.indexOf(current));
}
