import { ward } from '../../../../test/support/hospital.ts';
import { isLongRun } from '../../../../test/support/long-run.ts';

export const DAY = 1440;

/** `npm test` has time for the first alone. */
export const STRATEGIES = isLongRun ? ['ecnp', 'cnp', 'central'] : ['ecnp'];

/** An event of ward `a`. */
export const at = (minute, type, more = {}) => ({ at: minute, agent: 'a', type, ...more });

export const undo = (minute, event, more = {}) => at(minute, 'undo', { event, ...more });

export const revise = (minute, data, more = {}) => at(minute, 'revise', { data: ward(data), ...more });

/** Such as "E-L": her shift on each day. */
export const lineOf = ({ plan, days }, staff) =>
  Array.from(
    { length: days },
    (_, day) => plan.assignments.find((each) => each.staff === staff && each.day === day)?.shift ?? '-',
  ).join('');

export const linesOf = (report) =>
  Object.fromEntries(report.staff.map((staff) => [staff, lineOf(report, staff)]));

/** A nurse who starts from a line such as "E-L". */
export const nurse = (id, line, more = {}) => ({
  id,
  planned: [...line].map((shift) => (shift === '-' ? 'off' : shift)),
  ...more,
});

export const TWO_SHIFTS = [
  { id: 'E', start: '07:00', end: '15:00' },
  { id: 'L', start: '15:00', end: '23:00' },
];

/** The receipt of a ward's last change. */
export function saidBy({ changes }) {
  const { ignored, effect } = changes.at(-1);
  return ignored ?? effect.join('. ');
}
