import { DATE_NOTES, NAME_NOTE, TIME_NOTE } from '@parley/documents';

export const TEMPLATE_NOTES = {
  Settings: { name: NAME_NOTE, objective: 'cost, makespan or completion. Blank: cost.', ...DATE_NOTES },
  Orders: {
    order: 'Its number or name',
    release: `Its earliest start. ${TIME_NOTE}.`,
    due: `The end that is wished for. ${TIME_NOTE}.`,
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
  Downtime: { machine: 'One from Machines', start: TIME_NOTE, end: TIME_NOTE },
  Overtime: { machine: 'One from Machines', start: TIME_NOTE, end: TIME_NOTE },
  Setups: {
    machine: 'One from Machines',
    from: 'A family. Blank: the first job.',
    to: 'A family',
    minutes: 'Its length',
  },
  Transport: { from: 'A machine', to: 'Another machine', minutes: 'One way' },
};
