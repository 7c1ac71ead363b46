import type { SitePlan, SiteReport } from '../report.ts';

export type Slot = SitePlan['operations'][number];

export const orderKey = (home: string, order: string): string => JSON.stringify([home, order]);

/** The operation of its order that a slot does, or does again. */
export const listedId = ({ operation }: Slot): string => operation.replace(/(-again)+$/, '');

export const minutesWorked = ({ start, end, pauses = [] }: Slot): number =>
  pauses.reduce((left, pause) => left - (pause.end - pause.start), end - start);

export const slotsOfOrder = (reports: readonly SiteReport[], home: string, order: string): Slot[] =>
  reports.flatMap(({ id, plan }) =>
    plan.operations.filter((each) => each.order === order && (each.home ?? id) === home),
  );
