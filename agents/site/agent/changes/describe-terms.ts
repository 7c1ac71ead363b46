import { isDeepStrictEqual } from 'node:util';
import type { Machine, Operation, Order, Period, ShopProblem } from '../../model/index.ts';
import { ORDER_FIELDS } from './register.ts';
import { capitalised, describeDurations, during, nameOf } from './wording.ts';

const FIELD_WORDS = {
  release: 'release',
  due: 'due date',
  deadline: 'deadline',
  tardinessCost: 'cost of each minute late',
  earlinessCost: 'cost of each minute early',
  rejectionCost: 'cost of rejection',
} as const;

const OPERATION_WORDS = {
  after: 'predecessors',
  family: 'family',
  resumable: 'pauses',
  interruptible: 'pauses',
  deadline: 'deadline',
  startTargets: 'windows',
  endTargets: 'windows',
  inventoryCost: 'inventory cost',
  pin: 'pin',
} as const;

function describeOperation(order: Order, was: Operation | undefined, is: Operation): string[] {
  const name = nameOf({ order: order.id, operation: is.id });
  if (!was) return [`${capitalised(name)} is added: ${describeDurations(is.durations)}`];
  const others = Object.entries(OPERATION_WORDS).flatMap(([field, words]) =>
    isDeepStrictEqual(was[field as keyof Operation], is[field as keyof Operation]) ? [] : words,
  );
  return [
    !isDeepStrictEqual(was.durations, is.durations) &&
      `${capitalised(name)} takes ${describeDurations(is.durations)}, not ${describeDurations(was.durations)}`,
    was.release !== is.release &&
      `${capitalised(name)} can start from minute ${Math.max(order.release, is.release ?? 0)}`,
    others.length > 0 && `${capitalised(name)} changes in its ${[...new Set(others)].join(', ')}`,
  ].filter((sentence) => sentence !== false);
}

/** How two versions of one order differ, in sentences. */
export function describeTerms(was: Order, is: Order): string[] {
  const fields = ORDER_FIELDS.filter((field) => was[field] !== is[field]).map((field) => {
    const shown = (value?: number) =>
      value === undefined ? 'none' : field.endsWith('Cost') ? value : `minute ${value}`;
    return `The ${FIELD_WORDS[field]} of ${is.id} is now ${shown(is[field])}, and was ${shown(was[field])}`;
  });
  const gone = was.operations.filter(({ id }) => !is.operations.some((each) => each.id === id));
  return [
    ...fields,
    ...is.operations.flatMap((each) =>
      describeOperation(
        is,
        was.operations.find(({ id }) => id === each.id),
        each,
      ),
    ),
    ...gone.map(({ id }) => `${capitalised(nameOf({ order: is.id, operation: id }))} is no longer listed`),
  ];
}

function describeMachine(was: Machine | undefined, is: Machine): string[] {
  if (!was) return [`Machine ${is.id} is added`];
  const onlyIn = (one: readonly Period[] = [], other: readonly Period[] = []) =>
    one.filter((period) => !other.some((each) => isDeepStrictEqual(each, period))).map(during);
  const setupsOf = ({ setups, otherSetupMinutes }: Machine) => [setups, otherSetupMinutes];
  return [
    ...(isDeepStrictEqual(was.calendar, is.calendar) ? [] : ['has other working hours']),
    ...onlyIn(is.downtime, was.downtime).map((time) => `is down ${time}`),
    ...onlyIn(was.downtime, is.downtime).map((time) => `is no longer down ${time}`),
    ...onlyIn(is.overtime, was.overtime).map((time) => `works overtime ${time}`),
    ...onlyIn(was.overtime, is.overtime).map((time) => `no longer works overtime ${time}`),
    ...(isDeepStrictEqual(setupsOf(was), setupsOf(is)) ? [] : ['has other setup times']),
  ].map((predicate) => `${is.id} ${predicate}`);
}

/** How two versions of a shop differ in all but their orders. */
export function describePlant(was: ShopProblem, is: ShopProblem): string[] {
  const gone = was.machines.filter(({ id }) => !is.machines.some((each) => each.id === id));
  return [
    ...is.machines.flatMap((each) =>
      describeMachine(
        was.machines.find(({ id }) => id === each.id),
        each,
      ),
    ),
    ...gone.map(({ id }) => `Machine ${id} is removed, and only finishes what it has begun`),
    ...(isDeepStrictEqual(was.transport, is.transport) ? [] : ['The transport times are changed']),
    ...(was.objective === is.objective
      ? []
      : [`The objective is now ${is.objective}, and was ${was.objective}`]),
  ];
}
