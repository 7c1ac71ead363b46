import { dateOf } from '@parley/monitor/page';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

export const dayName = (firstWeekday: number, day: number): string =>
  `${WEEKDAYS[(firstWeekday + day) % 7]} ${dateOf(day) ?? day}`;
