import type { Slot, TerminalPlan } from '../model/index.ts';

/** `time` is the later of the two minutes of a departure that has moved. */
interface TimetableChange extends Slot {
  readonly text: string;
}

function lacking(one: TerminalPlan, other: TerminalPlan): Slot[] {
  const kept = new Set(other.departures.map(({ destination, time }) => `${time} ${destination}`));
  return one.departures.filter(({ destination, time }) => !kept.has(`${time} ${destination}`));
}

/** A departure that is dropped counts as moved to the nearest one that is added on its line. */
export function changesBetween(before: TerminalPlan, after: TerminalPlan): TimetableChange[] {
  const [dropped, added] = [new Set(lacking(before, after)), new Set(lacking(after, before))];
  const pairs = [...dropped]
    .flatMap((was) =>
      [...added].filter(({ destination }) => destination === was.destination).map((is) => ({ was, is })),
    )
    .sort((one, other) => Math.abs(one.is.time - one.was.time) - Math.abs(other.is.time - other.was.time));
  const change = ({ destination, time }: Slot, what: string, last = time) => ({
    destination,
    time: last,
    text: `to ${destination}, minute ${time}: ${what}`,
  });
  const moved = pairs.flatMap(({ was, is }) => {
    if (!dropped.has(was) || !added.has(is)) return [];
    dropped.delete(was);
    added.delete(is);
    const what = `${is.time > was.time ? 'held until' : 'brought forward to'} ${is.time}`;
    return change(was, what, Math.max(was.time, is.time));
  });
  return [
    ...moved,
    ...[...dropped].map((slot) => change(slot, 'dropped')),
    ...[...added].map((slot) => change(slot, 'added')),
  ].sort((one, other) => one.time - other.time);
}
