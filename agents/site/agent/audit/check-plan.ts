import type { Violation } from '@parley/protocol';
import { group } from 'd3-array';
import { evaluate, type Machine, type Operation, type Order } from '../../model/index.ts';
import type { SiteReport } from '../report.ts';
import type { TransferTerms } from '../site.ts';
import type { ChangeBook } from './change-book.ts';
import { listedId, minutesWorked, orderKey, type Slot } from './slots.ts';

/** What a site's plan is held against. */
export interface Expectation {
  readonly minute: number;
  readonly book: ChangeBook;
  readonly transfers: TransferTerms;
  /** Undefined where the terms that the site should go by cannot be told. Its own word is then taken. */
  termsOf(home: string, order: string): Order | undefined;
  hasBegun(slot: Slot): boolean;
  /** Its pins may have been lifted or taken away. */
  mayBeUnpinned(home: string, order: string): boolean;
  /** Work that was reported to run over may have been put off since, and still takes longer. */
  readonly mayRunOver: boolean;
  readonly checksCost: boolean;
  /** No edit can have changed the family of work that had begun. */
  readonly knowsFamilies: boolean;
}

const FREE = {
  after: [],
  resumable: true,
  interruptible: true,
  startTargets: [],
  endTargets: [],
  inventoryCost: 0,
};

const asPlaced = (slot: Slot): Operation => ({
  ...FREE,
  id: slot.operation,
  durations: [{ machine: slot.machine, minutes: minutesWorked(slot) }],
});

/** Work that has begun was checked while it lay ahead. Of several attempts at an operation, the last bears its costs. */
function operationFor(
  slot: Slot,
  slots: readonly Slot[],
  listed: Operation | undefined,
  expected: Expectation,
): Operation {
  if (!listed) return expected.hasBegun(slot) ? asPlaced(slot) : { ...asPlaced(slot), id: '' };
  const lastOf = (id: string) => slots.findLast((each) => listedId(each) === id)?.operation ?? id;
  const { startTargets, endTargets, inventoryCost } = lastOf(listed.id) === slot.operation ? listed : FREE;
  const costs = { id: slot.operation, startTargets, endTargets, inventoryCost };
  if (expected.hasBegun(slot)) return { ...asPlaced(slot), ...costs, family: listed.family };
  const least = expected.mayRunOver ? minutesWorked(slot) : 0;
  const durations = listed.durations.map(({ machine, minutes }) => ({
    machine,
    minutes: Math.max(minutes, least),
  }));
  if (slot.operation !== listed.id) return { ...listed, ...costs, durations, after: [], pin: undefined };
  return {
    ...listed,
    durations,
    after: listed.after.map((link) => ({ ...link, operation: lastOf(link.operation) })),
  };
}

function orderFor(
  terms: Order,
  slots: readonly Slot[],
  release: number,
  isPinned: boolean,
  expected: Expectation,
): Order {
  const attempts = slots.toSorted((one, other) => one.operation.length - other.operation.length);
  const listed = terms.operations.map((each) => ({
    ...each,
    release: Math.max(release, each.release ?? 0),
    pin: isPinned ? each.pin : undefined,
  }));
  const planned = attempts.map((slot) =>
    operationFor(
      slot,
      attempts,
      listed.find(({ id }) => id === listedId(slot)),
      expected,
    ),
  );
  const missing = listed.filter(({ id }) => !slots.some(({ operation }) => operation === id));
  return { ...terms, release: 0, operations: [...planned, ...missing] };
}

/** Hours hold from now on. A machine that has left the data only finishes what it has begun. */
function machinesFor({ book, minute }: Expectation, slots: readonly Slot[]): Machine[] {
  const present = book.machines.map((machine) => ({
    ...machine,
    downtime: machine.downtime
      .filter(({ end }) => end > minute)
      .map(({ start, end }) => ({ start: Math.max(start, minute), end })),
    overtime: [...(machine.overtime ?? []), { start: 0, end: Math.max(0, minute) }],
  }));
  const gone = new Set(
    slots.filter(({ machine }) => !present.some(({ id }) => id === machine)).map(({ machine }) => machine),
  );
  return [...present, ...[...gone].map((id) => ({ id, downtime: [], setups: [], otherSetupMinutes: 0 }))];
}

function ordersFor(report: SiteReport, expected: Expectation) {
  const slots = group(report.plan.operations, ({ home = report.id, order }) => orderKey(home, order));
  return report.orders.map(({ home = report.id, order: id, cancelled, cost, rejected }) => {
    const [key, terms] = [orderKey(home, id), cancelled ? undefined : expected.termsOf(home, id)];
    const own = slots.get(key) ?? [];
    const release = (terms?.release ?? 0) + (home === report.id ? 0 : expected.transfers.minutes);
    const order = terms
      ? orderFor(terms, own, release, !expected.mayBeUnpinned(home, id), expected)
      : {
          release: 0,
          tardinessCost: 0,
          earlinessCost: 0,
          operations: own.map(asPlaced),
          ...(rejected && { rejectionCost: cost }),
        };
    return {
      order: { ...order, id: key },
      isKnown: terms !== undefined || own.length === 0,
      ownCost: terms || cancelled || rejected ? undefined : cost,
    };
  });
}

export function checkPlan(report: SiteReport, expected: Expectation): Violation[] {
  const { book, minute, transfers, checksCost } = expected;
  const keyOf = ({ home = report.id, order }: { home?: string; order: string }) => orderKey(home, order);
  const orders = ordersFor(report, expected);
  const operations = report.plan.operations.map((each) => ({ ...each, order: keyOf(each) }));
  const found = evaluate(
    {
      ...book.problem,
      machines: machinesFor(expected, operations),
      orders: orders.map(({ order }) => order),
    },
    { operations, rejected: report.orders.filter((each) => each.rejected).map(keyOf) },
    { startedBefore: minute },
  );
  const admitsDelay =
    report.concessions.length > 0 || report.violations.some(({ rule }) => rule === 'deadline');
  const misplaced = report.plan.operations
    .filter(
      (slot) => !expected.hasBegun(slot) && !book.problem.machines.some(({ id }) => id === slot.machine),
    )
    .map(({ order, machine }) => `${order} is planned on ${machine}, which the site no longer has`);
  // A setup depends on the family of the work before it, which is not known of every order.
  const knowsFamilies = orders.every(({ isKnown }) => isKnown) && expected.knowsFamilies;
  const broken = found.violations
    .filter(({ rule }) => !(rule === 'deadline' && admitsDelay) && (rule !== 'setup' || knowsFamilies))
    .map(({ message }) => message);
  const violations = [...broken, ...misplaced].map((message) => ({
    rule: 'hard-rules-kept',
    message: `${report.id}: ${message}`,
  }));
  const guests = report.orders.filter((each) => each.home !== undefined && !each.rejected).length;
  const cost = orders.reduce(
    (sum, { ownCost }, place) =>
      ownCost === undefined ? sum : sum + ownCost - (found.orders[place]?.cost ?? 0),
    found.cost + transfers.cost * guests,
  );
  if (!checksCost || Math.abs(cost - report.cost) <= 1e-6 * Math.max(1, cost)) return violations;
  return [
    ...violations,
    {
      rule: 'true-cost',
      message: `${report.id} reports a cost of ${report.cost}, but its plan costs ${cost}`,
    },
  ];
}
