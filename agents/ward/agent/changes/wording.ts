import { group } from 'd3-array';
import { type Breach, postName } from '../../model/index.ts';
import { cellName, daysIn, type Edit } from '../lines.ts';
import type { Loan, RosterView } from '../roster-view.ts';

export const listed = (items: readonly string[]): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;

export const spanName = (from: number, to: number): string =>
  from === to ? `day ${from}` : `days ${from} to ${to}`;

/** Such as "days 3 to 5 and day 9". They must be in order. */
export function daysListed(days: readonly number[]): string {
  const [firsts, lasts] = [-1, 1].map((step) => days.filter((day) => !days.includes(day + step)));
  return listed(firsts?.map((first, place) => spanName(first, lasts?.[place] ?? first)) ?? []);
}

function editName({ staff, from, to }: Edit, when: string): string {
  if (!to) return `${staff} no longer works shift ${cellName(from)} on ${when}`;
  return `${staff} works shift ${cellName(to)} on ${when}${from ? `, instead of ${cellName(from)}` : ''}`;
}

export const describeEdit = (edit: Edit): string => editName(edit, `day ${edit.day}`);

/** Those that differ only in their day share a sentence. */
export const describeEdits = (edits: readonly Edit[]): string[] =>
  [...group(edits, (edit) => editName(edit, '')).values()].map((alike) =>
    editName(alike[0] as Edit, daysListed(daysIn(alike))),
  );

const slotName = ({ item }: Loan): string => postName({ ...item, shift: item.shift.id });

export function describeLoan(loan: Loan): string {
  const { role, peer, detail } = loan;
  const nurse = detail ?? 'A nurse';
  return role === 'provider'
    ? `${nurse} is lent to ${peer} for ${slotName(loan)}`
    : `${nurse} from ${peer} covers ${slotName(loan)}`;
}

export function describeReleases(before: RosterView, after: RosterView): string[] {
  return before.loans
    .filter(({ id }) => !after.loans.some((loan) => loan.id === id))
    .map((loan) =>
      loan.role === 'provider'
        ? `The loan of ${loan.detail ?? 'a nurse'} to ${loan.peer} for ${slotName(loan)} is released`
        : `The loan from ${loan.peer} for ${slotName(loan)} is released`,
    );
}

/** The ward file's names for the rules that the model calls otherwise. */
const RULE_KEYS: Readonly<Record<string, string>> = {
  succession: 'barred',
  pattern: 'unwanted',
  nightShare: 'evenNights',
  weekendShare: 'evenWeekends',
  offRequest: 'daysOff or requests',
  onRequest: 'requests',
};

export const ruleName = (rule: string): string => RULE_KEYS[rule] ?? rule.replace('Minutes', 'Hours');

export const describeBreach = ({ rule, message }: Pick<Breach, 'rule' | 'message'>): string =>
  `${message.replace(/^Counted from day \d+: |\.$/g, '')} (${ruleName(rule)})`;
