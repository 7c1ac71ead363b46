import type { Move } from '@parley/department';
import type { Commitment } from '@parley/protocol';
import type { Duration, OperationRef, Period, PlannedOperation } from '../../model/index.ts';
import type { Consignment } from '../order-book.ts';

export const nameOf = ({ order, operation }: OperationRef): string => `operation ${operation} of ${order}`;

/** For a sentence that begins with a word of ours. */
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const during = ({ start, end }: Period): string => `from minute ${start} to minute ${end}`;

export const describeDurations = (durations: readonly Duration[]): string =>
  durations.map(({ machine, minutes }) => `${minutes} minutes on ${machine}`).join(' or ');

export function describeMove({ from, to }: Move<PlannedOperation>): string {
  if (!to) return from ? `${capitalised(nameOf(from))} is taken off ${from.machine}` : '';
  const name = capitalised(nameOf(to));
  if (!from) return `${name} runs on ${to.machine} ${during(to)}`;
  if (from.machine !== to.machine)
    return `${name} moves from ${from.machine} to ${to.machine}, and runs ${during(to)}`;
  return from.start === to.start
    ? `${name} ends at minute ${to.end}, not at minute ${from.end}`
    : `${name} starts at minute ${to.start}, not at minute ${from.start}`;
}

export const describeDeal = (site: string, { peer, role, item }: Commitment<Consignment>): string =>
  `${item.order.id} goes from ${role === 'receiver' ? `${site} to ${peer}` : `${peer} to ${site}`}, to be made there`;
