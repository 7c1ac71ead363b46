type Notes = Readonly<Record<string, Readonly<Record<string, string>>>>;

const DATES = {
  start: 'The date of day 0, such as 2026-03-23. With it, days and times may be dates.',
  'time zone': 'Such as Europe/Warsaw. It needs a start.',
};

const NAME = 'A title for people';
const DAYS = 'Day numbers from 0, weekdays or dates: 3, sat, mon-fri, 3..9. Put | between several.';
const WEIGHT = 'What breaking it once costs, or "hard"';
const TIME = 'Minutes from the start, a clock time or a date';

const RULES = {
  'max hours': 'In the whole roster',
  'min hours': 'In the whole roster',
  'max weekly hours': 'From Monday to Sunday',
  'min rest hours': 'Between two shifts',
  'max consecutive shifts': 'Working days in a row',
  'min consecutive days off': 'Days off in a row',
  'max weekends': 'Weekends with any shift',
  'whole weekends': 'Both days or neither: yes, or a weight',
};

const WARD: Notes = {
  Settings: {
    name: NAME,
    days: 'The length of the roster',
    ...DATES,
    'first weekday': 'Of day 0. Leave it blank if there is a start.',
    'under weight': 'What each empty post costs',
    'over weight': 'What each nurse too many costs',
  },
  Staff: {
    id: 'A name or a number, different for each',
    contract: 'One from Contracts. A column for any rule overrides it for that person.',
    skills: 'Put | between several',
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

const SHOP: Notes = {
  Settings: { name: NAME, objective: 'cost, makespan or completion. Blank: cost.', ...DATES },
  Orders: {
    order: 'Its number or name',
    release: `Its earliest start. ${TIME}.`,
    due: `The end that is wished for. ${TIME}.`,
    deadline: 'Its latest end; hard',
    'tardiness cost': 'For each minute late. Blank: 1.',
  },
  Operations: {
    order: 'One from Orders. Its operations run in the order of their rows, or of their numbers.',
    operation: 'Its number or name',
    machine: 'Put | between alternatives',
    duration: 'Minutes: one for all its machines, or one for each',
    after: 'Its predecessors, if the order is no plain sequence',
    family: 'Decides its setup',
    resumable: 'yes if it may pause for breaks',
  },
  Machines: { id: 'Its name', 'setup minutes': 'For any change of family that Setups lacks' },
  Calendars: {
    machine: 'A machine without rows here always works',
    days: 'Such as mon-fri. Blank: every day.',
    start: 'Such as 06:00',
    end: 'It may be on the next day',
  },
  Downtime: { machine: 'One from Machines', start: TIME, end: TIME },
  Setups: {
    machine: 'One from Machines',
    from: 'A family. Blank: the first job.',
    to: 'A family',
    minutes: 'Its length',
  },
  Transport: { from: 'A machine', to: 'Another machine', minutes: 'One way' },
};

const TERMINAL: Notes = {
  Settings: {
    name: NAME,
    ...DATES,
    horizon: 'Everyone has left before this minute',
    'waiting cost': 'For each passenger and minute',
    'departure cost': 'For each vehicle that leaves',
    'vehicle capacity': 'Blank: no limit',
    'transfer minutes': 'The least time from arrival to departure',
    fleet: 'Vehicles that all destinations share. Blank: no limit.',
  },
  Arrivals: {
    time: TIME,
    destination: 'Where they go on to',
    passengers: 'How many',
    vehicle: 'To report its delays by',
  },
  Destinations: {
    id: 'List all or none',
    'departure cost': 'Blank: as in Settings',
    'vehicle capacity': 'Blank: as in Settings',
    'round trip minutes': 'Until the vehicle can leave again. A fleet needs it.',
  },
  Pins: { time: 'A departure that must run', destination: 'Where it goes' },
};

/** By table, the columns or settings of a template. */
export const TEMPLATE_NOTES = { ward: WARD, shop: SHOP, terminal: TERMINAL };
