import type { Violation } from '@parley/protocol';
import { type Shift, shiftOn } from '../../model/index.ts';
import type { WardAudit } from './ward-audit.ts';

function shiftIn({ problem }: WardAudit, id: string, day: number): Shift | undefined {
  const shift = problem.shifts.find((each) => each.id === id);
  return shift && shiftOn(shift, day);
}

function fits(lent: Shift | undefined, borrowed: Shift | undefined): boolean {
  if (!lent || lent.minutes !== borrowed?.minutes) return false;
  const hasClockTimes = lent.start !== undefined && borrowed.start !== undefined;
  return hasClockTimes ? lent.start === borrowed.start : lent.id === borrowed.id;
}

function checkPair(lender: WardAudit, borrower: WardAudit): Violation[] {
  const sent = lender.assignments.filter(({ ward }) => ward === borrower.id);
  const expected = borrower.report?.borrowed.filter(({ from }) => from === lender.id) ?? [];
  const arrives = (post: (typeof expected)[number]) =>
    sent.some(
      ({ staff, day, shift, skill }) =>
        staff === post.staff &&
        day === post.day &&
        skill === post.skill &&
        fits(shiftIn(lender, shift, day), shiftIn(borrower, post.shift, day)),
    );
  const distinct = new Set(expected.map(({ staff, day }) => `${day}:${staff}`)).size;
  if (sent.length === expected.length && distinct === sent.length && expected.every(arrives)) return [];
  const message = `${lender.id} sends ${sent.length} shifts to ${borrower.id}, which counts on ${expected.length}, and they are not the same`;
  return [{ rule: 'loans-staffed', message }];
}

/** Each borrowed shift is on its lender's roster, under the name that the borrower was given. */
export function checkLoans(wards: ReadonlyMap<string, WardAudit>): Violation[] {
  const pairs = [...wards.values()].flatMap(({ id, assignments, report }) => [
    ...assignments.filter(({ ward }) => ward !== id).map(({ ward }) => JSON.stringify([id, ward])),
    ...(report?.borrowed ?? []).map(({ from }) => JSON.stringify([from, id])),
  ]);
  return [...new Set(pairs)].flatMap((pair) => {
    const [lender, borrower] = (JSON.parse(pair) as string[]).map((id) => wards.get(id));
    return lender && borrower ? checkPair(lender, borrower) : [];
  });
}
