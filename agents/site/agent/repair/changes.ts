import { keyOf, type PlannedOperation, type ShopPlan } from '../../model/index.ts';

export interface Change {
  readonly was: PlannedOperation;
  readonly is: PlannedOperation;
}

/** The operations of both plans that differ in machine, start or end, the earliest first. */
export function changesBetween(before: ShopPlan, after: ShopPlan): Change[] {
  const old = new Map(before.operations.map((each) => [keyOf(each), each]));
  return after.operations
    .flatMap((is) => {
      const was = old.get(keyOf(is));
      return was && (was.machine !== is.machine || was.start !== is.start || was.end !== is.end)
        ? [{ was, is }]
        : [];
    })
    .sort((one, other) => one.was.start - other.was.start);
}

export function describeChange({ was, is }: Change): string {
  const what = `operation ${is.operation} of ${is.order}`;
  if (was.machine !== is.machine)
    return `${what}: from ${was.machine} at ${was.start} to ${is.machine} at ${is.start}`;
  return was.start === is.start
    ? `${what}: ends at ${is.end}, not ${was.end}`
    : `${what}: starts at ${is.start}, not ${was.start}`;
}
