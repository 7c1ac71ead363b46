import { distinct } from '@parley/monitor/page';
import type { SharedSiteReport } from './report.ts';

const TINTS = 6;

export type Operation = SharedSiteReport['plan']['operations'][number];

export interface Bar extends Operation {
  readonly key: string;
  readonly orderName: string;
  readonly tint: number;
  readonly isFrozen: boolean;
  readonly isPinned: boolean;
  /** New, or not where it was before. */
  readonly isChanged: boolean;
}

export const orderNameOf = ({ order, home }: { order: string; home?: string }): string =>
  home === undefined ? order : `${order} (${home})`;

const keyOf = ({ order, home, operation }: SharedSiteReport['pins'][number]): string =>
  JSON.stringify([order, home, operation]);

const isInPlace = (one: Operation, other: Operation | undefined): boolean =>
  one.machine === other?.machine && one.start === other.start && one.end === other.end;

const byKey = (operations: readonly Operation[]) => new Map(operations.map((each) => [keyOf(each), each]));

/** By start time. */
export function barsOf(
  { plan, frozen, pins }: SharedSiteReport,
  before: SharedSiteReport['plan'] | null,
): Bar[] {
  const earlier = before && byKey(before.operations);
  const [frozenKeys, pinKeys] = [new Set(frozen.map(keyOf)), new Set(pins.map(keyOf))];
  // By name, so that an order keeps its colour when work moves.
  const names = distinct(plan.operations.map(orderNameOf)).sort();
  const tints = new Map(names.map((name, place) => [name, place % TINTS]));
  return plan.operations
    .map((operation) => {
      const [key, orderName] = [keyOf(operation), orderNameOf(operation)];
      return {
        ...operation,
        key,
        orderName,
        tint: tints.get(orderName) ?? 0,
        isFrozen: frozenKeys.has(key),
        isPinned: pinKeys.has(key),
        isChanged: earlier !== null && !isInPlace(operation, earlier.get(key)),
      };
    })
    .sort((one, other) => one.start - other.start);
}

/** Where operations were that have since moved or gone. */
export function vacatedBy({ plan }: SharedSiteReport, before: SharedSiteReport['plan'] | null): Operation[] {
  if (!before) return [];
  const present = byKey(plan.operations);
  return before.operations.filter((each) => !isInPlace(each, present.get(keyOf(each))));
}

export const marksOf = ({ isFrozen, isPinned, isChanged }: Bar): string[] =>
  [isFrozen && 'frozen', isPinned && 'pinned', isChanged && 'changed'].filter((mark) => mark !== false);
