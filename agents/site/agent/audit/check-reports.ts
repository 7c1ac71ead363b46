import type { Violation } from '@parley/protocol';
import type { Machine } from '../../model/index.ts';
import type { SiteEvent } from '../events.ts';
import type { SiteReport } from '../report.ts';
import { listedId, minutesWorked, type Slot } from './slots.ts';

/** A report on how work is going, with all sites' plans as they were before it. */
export interface WorkReport {
  readonly site: string;
  readonly id: string;
  readonly event: SiteEvent;
  readonly minute: number;
  readonly before: readonly SiteReport[];
}

interface Placed extends Slot {
  readonly site: string;
}

/** The slots that the report can be about: those of its order, or else that which its machine had running. */
function slotsMeant({ site, event, minute, before }: WorkReport, reports: readonly SiteReport[]): Placed[] {
  const all = (each: readonly SiteReport[]) =>
    each.flatMap(({ id, plan }) => plan.operations.map((slot) => ({ home: id, ...slot, site: id })));
  const {
    order,
    operation,
    machine,
    time = minute,
  } = event as { order?: string; operation?: string; machine?: string; time?: number };
  const running = all(before).filter(
    (each) => each.site === site && each.machine === machine && each.start <= time && time <= each.end,
  );
  return all(reports).filter((slot) =>
    order === undefined
      ? running.some(
          (each) => each.home === slot.home && each.order === slot.order && each.operation === slot.operation,
        )
      : [slot.order, `${slot.home}/${slot.order}`].includes(order) &&
        [undefined, slot.operation, listedId(slot)].includes(operation),
  );
}

/** A time at which the machine does not work, or cannot be set up, gives way to the nearest at which it does. */
const takesAnyTime = ({ calendar, downtime, setups, otherSetupMinutes }: Machine): boolean =>
  !calendar && downtime.length + setups.length + otherSetupMinutes === 0;

/** The plans show what was reported. It must be the only change of its minute. */
export function checkShown(
  report: WorkReport,
  reports: readonly SiteReport[],
  machinesOf: (site: string) => Machine[],
): Violation[] {
  const { event, minute, id } = report;
  const [was, is] = [slotsMeant(report, report.before), slotsMeant(report, reports)];
  const isNear = (slot: Placed, found: number, isOnSide: boolean) => {
    const machine = machinesOf(slot.site).find((each) => each.id === slot.machine);
    return found === time || (isOnSide && (!machine || !takesAnyTime(machine)));
  };
  const time = ('time' in event ? event.time : undefined) ?? minute;
  const workIn = (slots: readonly Slot[]) => slots.reduce((sum, slot) => sum + minutesWorked(slot), 0);
  const isShown = {
    started: () => is.some((slot) => isNear(slot, slot.start, slot.start > time)),
    finished: () =>
      is.some(
        (slot) =>
          isNear(slot, slot.end, slot.end < time) || was.some(({ pauses }) => pauses && slot.end < time),
      ),
    overrun: () =>
      'minutes' in event &&
      is.some((slot) =>
        was.some(
          (each) => each.operation === slot.operation && workIn([slot]) === workIn([each]) + event.minutes,
        ),
      ),
    scrap: () => is.length > was.length,
    rework: () => is.length > was.length,
    pin: () =>
      reports.some(({ pins }) =>
        is.some((slot) => pins.some((pin) => pin.order === slot.order && pin.operation === slot.operation)),
      ),
  }[event.type as string];
  return !isShown || isShown()
    ? []
    : [
        {
          rule: 'events-taken',
          message: `no plan shows ${id}: ${JSON.stringify(event)} at minute ${minute}`,
        },
      ];
}
