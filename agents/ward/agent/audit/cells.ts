import type { ChangeTrail } from '@parley/department';
import type { Violation } from '@parley/protocol';
import { range } from 'd3-array';
import type { WardEvent } from '../events.ts';
import type { WardReport } from '../report.ts';
import type { PlacedAssignment } from '../state.ts';
import type { WardData } from '../ward.ts';

export type NurseDay = { readonly staff: string; readonly day: number };
export type Outcome = ReturnType<ChangeTrail<WardData, WardEvent>['follow']>;

export const describe = ({ staff, day, shift, ward }: PlacedAssignment): string =>
  `${staff} on day ${day}, shift ${shift} in ${ward}`;
export const ruleOf = ({ rule, staff }: Violation & { staff?: string }): string => `${rule}:${staff}`;
export const cellOf = ({ staff, day }: NurseDay): string => `${day}:${staff}`;
export const shiftsIn = (report: WardReport | undefined) =>
  new Map(report?.plan.assignments.map((each) => [cellOf(each), each.shift]));

/** The cells that an event names. */
export function cellsOf(event: WardEvent, days: number): NurseDay[] {
  if (event.type === 'demand' || event.type === 'pin' || event.type === 'unpin') return [];
  if (event.type === 'assign') return [event];
  if (event.type === 'swap') return [event, { staff: event.with, day: event.day }];
  const last = event.type === 'absence' ? (event.to ?? event.from) : days;
  return range(event.from, Math.min(last + 1, days)).map((day) => ({ staff: event.staff, day }));
}
