import type { Violation } from '@parley/protocol';
import type { SiteReport } from '../report.ts';
import { minutesWorked, type Slot } from './slots.ts';

/** What people have done in the present minute that may move firm work. */
export interface Leeway {
  /** Progress has been reported, or a report taken back. Nothing else alters the past. */
  readonly isCorrected: boolean;
  /** Something has been undone or revised, or an order has changed. */
  readonly isRevised: boolean;
}

const keyOf = ({ home, order, operation }: Pick<Slot, 'home' | 'order' | 'operation'>): string =>
  JSON.stringify([home, order, operation]);

function pastOf({ plan }: SiteReport, minute: number): Set<string> {
  const begun = plan.operations.filter(({ start }) => start < minute);
  return new Set(
    begun.map(
      (each) =>
        `${keyOf(each)} on ${each.machine} at ${each.start} for ${minutesWorked(each)}${each.end < minute ? ` until ${each.end}` : ''}`,
    ),
  );
}

/** Frozen work may be pushed back by an event, but only with a remark that says so. */
function checkFrozen(
  before: SiteReport,
  after: SiteReport,
  minute: number,
  { isCorrected, isRevised }: Leeway,
): Violation[] {
  if (isCorrected || isRevised) return [];
  const isExplained = after.remarks.some(
    (remark) => remark.minute === minute && remark.text.includes('frozen'),
  );
  return before.frozen.flatMap((was) => {
    const is = after.plan.operations.find(
      (each) => each.operation === was.operation && each.order === was.order && each.home === was.home,
    );
    const isKept = is
      ? is.machine === was.machine && (is.start === was.start || (is.start > was.start && isExplained))
      : after.orders.some(({ order, cancelled }) => order === was.order && cancelled);
    return isKept ? [] : [{ rule: 'frozen-work-stays', message: `${after.id} moved ${keyOf(was)}` }];
  });
}

/** An operation that shows as pinned keeps its machine. */
function checkPins(before: SiteReport, after: SiteReport, { isCorrected, isRevised }: Leeway): Violation[] {
  const slotIn = ({ plan }: SiteReport, key: string) => plan.operations.find((each) => keyOf(each) === key);
  const kept = after.pins.map(keyOf).filter((key) => before.pins.some((pin) => keyOf(pin) === key));
  return (isCorrected || isRevised ? [] : kept)
    .filter(
      (key) =>
        slotIn(before, key) &&
        slotIn(after, key) &&
        slotIn(before, key)?.machine !== slotIn(after, key)?.machine,
    )
    .map((key) => ({
      rule: 'pinned-work-stays',
      message: `${after.id} moved ${key}, and still shows it as pinned`,
    }));
}

/** What must stay the same from one of a site's reports to the next. */
export function checkFirmWork(
  before: SiteReport,
  after: SiteReport,
  minute: number,
  leeway: Leeway,
): Violation[] {
  const [was, is] = [pastOf(before, minute), pastOf(after, minute)];
  const moved = leeway.isCorrected ? [] : [...was, ...is].filter((each) => !was.has(each) || !is.has(each));
  return [
    ...moved.map((each) => ({
      rule: 'started-work-stays',
      message: `${after.id}: the past was rewritten: ${each}`,
    })),
    ...checkFrozen(before, after, minute, leeway),
    ...checkPins(before, after, leeway),
  ];
}
