/** A lock is held for microseconds; a thread that is stopped while it holds one must not hang the others. */
const ATTEMPTS = 100_000;

/** Runs `task` while holding the lock in the first cell of `flags`. Undefined if the lock stayed taken. */
export function withLock<Result>(flags: Int32Array, task: () => Result): Result | undefined {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (Atomics.compareExchange(flags, 0, 0, 1) !== 0) continue;
    const result = task();
    Atomics.store(flags, 0, 0);
    return result;
  }
  return undefined;
}
