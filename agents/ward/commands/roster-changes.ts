import { changedEntries, type Times } from '@parley/kind';
import type { WardPlan } from '../files/plans/ward-plan.ts';
import type { Assignment, RosterProblem } from '../model/index.ts';
import { dutyName } from '../model/index.ts';

type Entry = WardPlan['assignments'][number];
type Duty = Omit<Entry, 'staff' | 'day'>;

/** One nurse's day. Null is a day off. */
export interface RosterChange {
  readonly staff: string;
  readonly day: number;
  readonly from: Duty | null;
  readonly to: Duty | null;
}

const dutyOf = ({ staff: _, day: __, ...duty }: Entry): Duty => duty;
const cellOf = ({ staff, day }: Pick<Entry, 'staff' | 'day'>): string => `${day}:${staff}`;

const nameOf = (duty: Duty | null): string =>
  duty ? `shift ${dutyName(duty)}${duty.lentTo === undefined ? '' : ` in ${duty.lentTo}`}` : '';

const entriesOf = ({ assignments, borrowed = [] }: WardPlan): Entry[] => [
  ...assignments,
  ...borrowed.map(({ from, ...visit }) => ({ ...visit, staff: `${visit.staff} of ${from}` })),
];

/** In the order of days. */
export const rosterChanges = (before: WardPlan, after: WardPlan): RosterChange[] =>
  changedEntries(
    entriesOf(before),
    entriesOf(after),
    ({ staff, day, shift, skill, lentTo }) => [staff, day, shift, skill, lentTo],
    ({ staff, day }) => [staff, day],
  )
    .map(({ entry: { staff, day }, from, to }) => ({
      staff,
      day,
      from: from ? dutyOf(from) : null,
      to: to ? dutyOf(to) : null,
    }))
    .sort((one, other) => one.day - other.day);

function sentenceFor({ staff, from, to }: RosterChange, partner: RosterChange | undefined): string {
  if (partner && from && to)
    return `${staff} and ${partner.staff} swap; ${staff} works ${nameOf(to)}, ${partner.staff} works ${nameOf(from)}`;
  if (partner) {
    const [taker, giver] = to ? [staff, partner.staff] : [partner.staff, staff];
    return `${taker} takes ${nameOf(to ?? from)} from ${giver}`;
  }
  if (from && to) return `${staff} moves from ${nameOf(from)} to ${nameOf(to)}`;
  return to ? `${staff} comes in for ${nameOf(to)}` : `${staff} is off instead of ${nameOf(from)}`;
}

/** Two changes that mirror each other make one sentence: a swap, or a shift handed over. */
export function describeRosterChanges(
  { firstWeekday }: RosterProblem,
  changes: readonly RosterChange[],
  times: Times,
): string[] {
  const open = new Map<string, RosterChange[]>();
  const partners = new Map<RosterChange, RosterChange | undefined>();
  for (const change of changes) {
    const keyOf = (...duties: (Duty | null)[]) => JSON.stringify([change.day, ...duties.map(nameOf)]);
    const mirror = open.get(keyOf(change.to, change.from))?.shift();
    partners.set(mirror ?? change, mirror && change);
    const key = keyOf(change.from, change.to);
    if (!mirror) open.set(key, [...(open.get(key) ?? []), change]);
  }
  return [...partners].map(
    ([change, partner]) => `${times.day(firstWeekday, change.day)}: ${sentenceFor(change, partner)}.`,
  );
}

/** On how many of the nurses' days `contentOf` differs. */
export function changedCells<Shift extends Assignment>(
  before: { assignments: readonly Shift[] },
  after: typeof before,
  contentOf = ({ shift }: Shift) => shift,
): number {
  const cellsOf = ({ assignments }: typeof before) =>
    new Map(assignments.map((each) => [cellOf(each), contentOf(each)]));
  const [old, fresh] = [cellsOf(before), cellsOf(after)];
  return [...new Set([...old.keys(), ...fresh.keys()])].filter((cell) => old.get(cell) !== fresh.get(cell))
    .length;
}
