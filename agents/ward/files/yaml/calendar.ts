import {
  type Field,
  quote,
  readFirstWeekday,
  readTime,
  suggest,
  WEEKDAYS,
  weekdaysIn,
} from '@parley/documents';

/** Turns the day numbers, dates and weekday names of a file into days of the roster. */
export class Calendar {
  readonly firstWeekday: number;
  readonly everyDay: readonly number[];

  constructor(root: Field, days: number, firstWeekday: string | undefined) {
    this.everyDay = Array.from({ length: days }, (_, day) => day);
    this.firstWeekday = readFirstWeekday(root, firstWeekday);
  }

  /** The days of a list, apart by how they were named: a cover row for a numbered day is an exception. */
  split(field: Field, names: readonly string[]): { weekly: number[]; numbered: number[] } {
    const weekdays = new Set<number>();
    const numbered = new Set<number>();
    for (const [position, name] of names.entries()) {
      const named = weekdaysIn(name);
      if (named.length > 0) for (const weekday of named) weekdays.add(weekday);
      else for (const day of this.#numbered(field.at(position), name)) numbered.add(day);
    }
    const weekly = weekdays.size
      ? this.everyDay.filter((day) => weekdays.has((this.firstWeekday + day) % 7))
      : [];
    return { weekly, numbered: [...numbered] };
  }

  select(field: Field, names: readonly string[]): number[] {
    const { weekly, numbered } = this.split(field, names);
    return [...new Set([...weekly, ...numbered])];
  }

  /** One day, or a range such as `3..9`. */
  #numbered(field: Field, name: string): readonly number[] {
    const [first = '', last = first, ...rest] = name.split(/\s*\.\.\s*/);
    const [from, to] = [first, last].map((end) => this.#dayOf(field, end));
    if (typeof from === 'string' || typeof to === 'string')
      field.refuse(String(typeof from === 'string' ? from : to));
    else if (rest.length > 0 || Number(to) < Number(from))
      field.refuse(`${quote(name)} must run from an earlier day to a later one`);
    else return this.everyDay.slice(from, Number(to) + 1);
    return [];
  }

  #dayOf({ dates }: Field, name: string): number | string {
    const days = this.everyDay.length;
    if (/^\d+(\.0)?$/.test(name) && Number(name) < days) return Number(name);
    const day = dates || !/^\d+$/.test(name) ? readTime(name, 'day', dates) : undefined;
    if (typeof day !== 'number') return day ?? this.#notADay(name);
    return day < days ? day : `${quote(name)} is after the roster's last day, ${dates?.dateOf(days - 1)}`;
  }

  #notADay(name: string): string {
    const range = `from 0 to ${this.everyDay.length - 1}`;
    if (/^-?\d{1,20}$/.test(name)) return `day ${name} is out of range; days run ${range}`;
    const nearest = suggest(name, [...WEEKDAYS, ...WEEKDAYS.map((weekday) => weekday.slice(0, 3))]);
    const advice = nearest ? `did you mean ${quote(nearest)}?` : `expected a number ${range} or a weekday`;
    return `unknown day ${quote(name)}; ${advice}`;
  }
}
