import type { Breach } from '../evaluation.ts';
import type { Order } from '../problem.ts';
import { breachBy, type Entry, nameOf } from './entry.ts';

type TransportMinutes = (from: string, to: string) => number;

function checkWindow(order: Order, { planned, operation }: Entry, breaches: Breach[]): void {
  const { machine, start, end } = planned;
  const { durations, pin, deadline = Infinity } = operation;
  const release = Math.max(order.release, operation.release ?? 0);
  const breach = (rule: string, predicate: string) => breaches.push(breachBy(planned, rule, predicate));
  if (!durations.some((duration) => duration.machine === machine))
    breach('machine', `cannot be done on ${machine}`);
  if (start < release)
    breach('release', `starts at minute ${start}, before its release at minute ${release}`);
  if (end > deadline) breach('deadline', `ends at minute ${end}, after its deadline of minute ${deadline}`);
  if (pin && (pin.machine !== machine || (pin.start ?? start) !== start)) {
    const pinned = `${pin.machine}${pin.start === undefined ? '' : ` at minute ${pin.start}`}`;
    breach('pin', `is pinned to ${pinned}, but planned on ${machine} at minute ${start}`);
  }
}

/** `entries` are the order's own, by operation. */
export function checkOrder(
  order: Order,
  entries: ReadonlyMap<string, Entry>,
  transportMinutes: TransportMinutes,
): Breach[] {
  const breaches: Breach[] = [];
  let end = -Infinity;
  for (const { id, after } of order.operations) {
    const entry = entries.get(id);
    if (!entry) {
      const missing = { order: order.id, operation: id };
      breaches.push({ rule: 'planned-once', ...missing, message: `${nameOf(missing)} is not in the plan` });
      continue;
    }
    const { planned } = entry;
    end = Math.max(end, planned.end);
    checkWindow(order, entry, breaches);
    for (const { operation, lag } of after) {
      const earlier = entries.get(operation)?.planned;
      const ready = earlier
        ? earlier.end + lag + transportMinutes(earlier.machine, planned.machine)
        : -Infinity;
      if (planned.start >= ready) continue;
      const cause = `but cannot follow operation ${operation} before minute ${ready}`;
      breaches.push(breachBy(planned, 'precedence', `starts at minute ${planned.start}, ${cause}`));
    }
  }
  if (end > (order.deadline ?? Infinity)) {
    const message = `order ${order.id} ends at minute ${end}, after its deadline of minute ${order.deadline}`;
    breaches.push({ rule: 'deadline', order: order.id, message });
  }
  return breaches;
}
