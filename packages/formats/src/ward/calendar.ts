import type { Field } from '../document/field.ts';
import { quote } from '../input-error.ts';
import { suggest } from '../suggest.ts';
import { unknownWeekday, WEEKDAYS, weekdayOf } from '../weekdays.ts';

/** Turns the day numbers and weekday names of a file into days of the roster. */
export class Calendar {
  readonly firstWeekday: number;
  readonly everyDay: readonly number[];

  constructor(root: Field, days: number, firstWeekday: string) {
    this.everyDay = Array.from({ length: days }, (_, day) => day);
    this.firstWeekday = weekdayOf(firstWeekday);
    if (this.firstWeekday >= 0) return;
    root.at('firstWeekday').refuse(unknownWeekday(firstWeekday));
  }

  /** The days of a list, apart by how they were named: a cover row for a numbered day is an exception. */
  split(field: Field, names: readonly string[]): { weekly: number[]; numbered: number[] } {
    const weekdays = new Set<number>();
    const numbered = new Set<number>();
    for (const [position, name] of names.entries()) {
      if (weekdayOf(name) >= 0) weekdays.add(weekdayOf(name));
      else if (/^\d+(\.0)?$/.test(name) && Number(name) < this.everyDay.length) numbered.add(Number(name));
      else field.at(position).refuse(this.#notADay(name));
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

  #notADay(name: string): string {
    const range = `from 0 to ${this.everyDay.length - 1}`;
    if (/^-?\d{1,20}$/.test(name)) return `day ${name} is out of range; days run ${range}`;
    const nearest = suggest(name, [...WEEKDAYS, ...WEEKDAYS.map((weekday) => weekday.slice(0, 3))]);
    const advice = nearest ? `did you mean ${quote(nearest)}?` : `expected a number ${range} or a weekday`;
    return `unknown day ${quote(name)}; ${advice}`;
  }
}
