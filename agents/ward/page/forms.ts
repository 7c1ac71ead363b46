import type { Field, Form } from '@parley/monitor/page';
import { dayOf, distinct, named, type Option } from '@parley/monitor/page';
import { range } from 'd3-array';
import type { SharedWardReport } from './report.ts';
import { dayName } from './wording.ts';

const skillsIn = ({ plan, gaps }: SharedWardReport): string[] =>
  distinct([...plan.assignments, ...gaps].flatMap(({ skill }) => skill ?? []));

function oneOf(name: string, label: string, ids: readonly string[] | undefined): Field {
  return { name, label, type: 'text', options: ids && named(ids) };
}

export function wardForms(report: SharedWardReport | undefined, minute: number): Form[] {
  const today = dayOf(minute);
  const days =
    report &&
    range(Math.min(today, report.days - 1), report.days).map(
      (day): Option => [
        String(day),
        `${dayName(report.firstWeekday, day)}${day === today ? ' (today)' : ''}`,
      ],
    );
  const day = (name: string, label: string): Field => ({
    name,
    label,
    type: 'whole',
    options: days,
    hint: `Today is day ${today}`,
  });
  const staff = oneOf('staff', 'Nurse', report?.staff);
  const shifts = report?.shifts.map(({ id }) => id);
  const suggestions = report && skillsIn(report);
  return [
    {
      type: 'absence',
      title: 'Absence',
      purpose: 'A nurse cannot work. The ward mends its roster, and asks other wards for what is still open.',
      fields: [staff, day('from', 'First day'), { ...day('to', 'Last day'), isOptional: true }],
    },
    {
      type: 'demand',
      title: 'Change in demand',
      purpose: 'A shift needs more nurses, or fewer.',
      fields: [
        day('day', 'Day'),
        oneOf('shift', 'Shift', shifts),
        { name: 'skill', label: 'Skill', type: 'text', isOptional: true, suggestions },
        { name: 'required', label: 'Nurses needed in all', type: 'whole' },
      ],
    },
    {
      type: 'pin',
      title: 'Pin',
      purpose: 'Keeps one day of one nurse as it is now, whether she works or is off.',
      fields: [staff, day('day', 'Day')],
    },
  ];
}
