import { clockOf, type Dates, MINUTES_PER_DAY } from '@parley/documents';
import { counted } from './text.ts';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

export const weekdayOf = (firstWeekday: number, day: number): string =>
  WEEKDAYS[(firstWeekday + day) % 7] ?? '';

/** Days and minutes for people: as dates and clock times where the file has a `start`, and else as numbers. */
export class Times {
  constructor(readonly dates?: Dates) {}

  /** For a table's cell. */
  at(minute: number): string | number {
    return this.dates?.timeAt(minute) ?? minute;
  }

  /** For a sentence about a plan, where even a minute before the start is just a minute. */
  moment(minute: number): string {
    return this.dates?.timeAt(minute) ?? `minute ${minute}`;
  }

  /** A length of time. Beside plain minutes it stays in minutes, so that the figures can be added up. */
  span(minutes: number): string {
    if (!this.dates || minutes < 60) return counted(minutes, 'minute');
    return `${Math.floor(minutes / 60)} h${minutes % 60 === 0 ? '' : ` ${minutes % 60} min`}`;
  }

  /** For a sentence, or for when something was decided. */
  when(minute: number): string {
    return minute < 0 ? 'first plans' : this.moment(minute);
  }

  day(firstWeekday: number, day: number): string {
    return `${weekdayOf(firstWeekday, day)} ${this.dates?.dateOf(day) ?? day}`;
  }

  /** Like `when`, for a department that plans in days. */
  dayAndTime(firstWeekday: number, minute: number): string {
    if (minute < 0 || this.dates) return this.when(minute);
    return `${this.day(firstWeekday, Math.floor(minute / MINUTES_PER_DAY))} ${clockOf(minute % MINUTES_PER_DAY)}`;
  }

  /** Solvers and agents know no dates, and write "day 3" or "minutes 5 to 9". */
  dated(sentence: string): string {
    const { dates } = this;
    if (!dates) return sentence;
    return sentence.replace(
      /(?<=^|[ (])(day|minute)s? (-?\d{1,8})(?: (to|and) (-?\d{1,8}))?(?=$|[ ,.;:)])/g,
      (_, unit: string, first: string, link?: string, last?: string) => {
        const name = (value: string) => (unit === 'day' ? dates.dateOf(+value) : dates.timeAt(+value));
        return last === undefined ? name(first) : `${name(first)} ${link} ${name(last)}`;
      },
    );
  }
}
