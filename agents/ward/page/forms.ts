import type { Field, Form } from '@parley/monitor/page';
import { dayOf, distinct, named, type Option } from '@parley/monitor/page';
import { range } from 'd3-array';
import type { SharedWardReport } from './report.ts';
import { dayName } from './wording.ts';

const skillsIn = ({ plan, gaps }: SharedWardReport): string[] =>
  distinct([...plan.assignments, ...gaps].flatMap(({ skill }) => skill ?? []));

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
  const staff: Field = {
    name: 'staff',
    label: 'Nurse',
    type: 'text',
    options: report && named(report.staff),
  };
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
        {
          name: 'shift',
          label: 'Shift',
          type: 'text',
          options: report && named(report.shifts.map(({ id }) => id)),
        },
        {
          name: 'skill',
          label: 'Skill',
          type: 'text',
          isOptional: true,
          suggestions: report && skillsIn(report),
        },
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
