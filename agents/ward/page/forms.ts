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
  const daysFrom = (first: number) =>
    report &&
    range(Math.min(first, report.days - 1), report.days).map(
      (day): Option => [
        String(day),
        `${dayName(report.firstWeekday, day)}${day === today ? ' (today)' : ''}`,
      ],
    );
  // Days that are over come last, so that today stays the first choice.
  const coming = daysFrom(today);
  const open = coming && [
    ...coming,
    ...(daysFrom(report?.archivedDays ?? 0)
      ?.slice(0, -coming.length)
      .toReversed() ?? []),
  ];
  const day = (name: string, label: string, options = coming): Field => ({
    name,
    label,
    type: 'whole',
    options,
    hint: `Today is day ${today}`,
  });
  const nurses = report?.staff.filter((id) => !report.leavers?.some((each) => each.staff === id));
  const staff = oneOf('staff', 'Nurse', nurses);
  const shifts = report?.shifts.filter((shift) => !('removedFrom' in shift)).map(({ id }) => id);
  const suggestions = report && skillsIn(report);
  const skill: Field = { name: 'skill', label: 'Skill', type: 'text', isOptional: true, suggestions };
  return [
    {
      type: 'absence',
      title: 'Absence',
      purpose: 'A nurse cannot work. The ward mends its roster, and asks other wards for what is still open.',
      fields: [staff, day('from', 'First day', open), { ...day('to', 'Last day', open), isOptional: true }],
    },
    {
      type: 'return',
      title: 'Return',
      purpose: 'An absent nurse is fit again sooner. She gets her shifts back, and her stand-ins are let go.',
      fields: [staff, day('from', 'First day back')],
    },
    {
      type: 'assign',
      title: 'Assign',
      purpose:
        'Gives a nurse a shift or a day off, and pins it. For a day that is over, it corrects the record.',
      fields: [staff, day('day', 'Day', open), oneOf('shift', 'Shift', shifts && [...shifts, 'off']), skill],
    },
    {
      type: 'swap',
      title: 'Swap',
      purpose:
        'Two nurses exchange what they work on one day. For a day that is over, it corrects the record.',
      fields: [staff, oneOf('with', 'With', nurses), day('day', 'Day', open)],
    },
    {
      type: 'demand',
      title: 'Change in demand',
      purpose: 'A shift needs more nurses, or fewer.',
      fields: [
        day('day', 'Day'),
        oneOf('shift', 'Shift', shifts),
        skill,
        { name: 'required', label: 'Nurses needed in all', type: 'whole' },
      ],
    },
    {
      type: 'pin',
      title: 'Pin',
      purpose: 'Keeps one day of one nurse as it is now, whether she works or is off.',
      fields: [staff, day('day', 'Day')],
    },
    {
      type: 'unpin',
      title: 'Unpin',
      purpose: 'Lets the ward change a pinned day again.',
      fields: [staff, day('day', 'Day')],
    },
  ];
}
