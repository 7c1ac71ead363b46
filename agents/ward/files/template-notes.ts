import { DATE_NOTES, NAME_NOTE } from '@parley/documents';

const DAYS = 'Day numbers from 0, weekdays or dates: 3, sat, mon-fri, 3..9. Put | between several.';
const WEIGHT = 'What breaking it once costs, or "hard"';

const RULES = {
  'max hours': 'In each period',
  'min hours': 'In each period',
  'max weekly hours': 'From Monday to Sunday',
  'min rest hours': 'Between two shifts',
  'max consecutive shifts': 'Working days in a row',
  'min consecutive days off': 'Days off in a row',
  'max weekends': 'Weekends with any shift',
  'whole weekends': 'Both days or neither: yes, or a weight',
};

export const TEMPLATE_NOTES = {
  Settings: {
    name: NAME_NOTE,
    days: 'The length of the roster',
    'period days': 'Hours and other totals start again after so many days. Blank: the roster is one period.',
    ...DATE_NOTES,
    'first weekday': 'Of day 0. Leave it blank if there is a start.',
    'under weight': 'What each empty post costs',
    'over weight': 'What each nurse too many costs',
  },
  Staff: {
    id: 'A name or a number, different for each',
    contract: 'One from Contracts. A column for any rule overrides it for that person.',
    skills: 'Put | between several',
    from: "A hire's first day, as a number or a date",
    until: "A leaver's last day",
    'days off': DAYS,
    history: 'The days just before day 0, oldest first, such as L|L|off',
  },
  Shifts: {
    id: 'A short code',
    start: 'Such as 07:00',
    end: 'It may be on the next day',
    hours: 'In place of an end',
  },
  Demand: {
    shift: 'One from Shifts',
    skill: 'Blank: anyone',
    day: `${DAYS} Blank: every day.`,
    required: 'How many. Or give each weekday or date a column of its own.',
    minimum: 'The fewest that are safe',
  },
  Requests: {
    staff: 'One from Staff',
    day: DAYS,
    shift: 'Blank: any shift',
    wanted: 'yes to work it, no to be spared',
    weight: `${WEIGHT}. Blank: 1.`,
  },
  Contracts: {
    id: 'Its name. A rule is hard, unless a column such as "max hours weight" prices it.',
    ...RULES,
  },
  Pins: { staff: 'One from Staff', day: DAYS, shift: 'The shift that is fixed, or off' },
  Barred: {
    first: 'A shift',
    next: 'The shifts that must not come on the next day',
    weight: `${WEIGHT}. Blank: hard.`,
    contract: 'Blank: for everyone',
  },
  Rules: RULES,
};
