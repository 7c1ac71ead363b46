import { setTimeout as sleep } from 'node:timers/promises';
import type { LiveStatus } from '../record.ts';
import type { Bus } from './bus.ts';
import { agreedMinuteOf } from './roll-call.ts';

/** Departments that miss a newcomer's status repeat their own sooner than this. */
const PATIENCE_MS = 3_000;
const PAUSE_MS = 100;

/** An account of its own holds no statuses from before its first start, so with `mustListen` it waits for one. */
export async function findFirstMinute(
  bus: Bus,
  declared: readonly string[],
  mustListen = false,
): Promise<number | undefined> {
  const untilMs = Date.now() + (mustListen ? PATIENCE_MS : 0);
  for (;;) {
    const read: (LiveStatus | null)[] = await Promise.all(declared.map((id) => bus.readStatus(id)));
    const statuses = read.filter((status) => status !== null);
    const minute = agreedMinuteOf(statuses);
    if (statuses.some(({ isBehind, isAway }) => !isBehind && !isAway) || Date.now() >= untilMs)
      return minute > 0 ? minute : undefined;
    await sleep(PAUSE_MS);
  }
}
