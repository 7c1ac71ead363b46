import type { TakenEvent } from '@parley/department';
import type { Cover } from '../../model/index.ts';
import type { WardEvent } from '../events.ts';
import { postKey } from './file-record.ts';

/** On a day that had begun when the news came, the ward may rightly keep to what was worked or missed. */
type Presence = 'absent' | 'fit' | 'either';

interface Entry extends TakenEvent<WardEvent> {
  isUndone: boolean;
  /** The day on which it was last taken or undone. */
  today: number;
  /** Of a return: the last day of the absence that it ended. */
  to?: number;
  /** Of a demand that an edit has set aside: what the file required until then. */
  overruled?: string;
}

const requiredIn = (cover: readonly Cover[], key: string): string =>
  String(cover.find((row) => postKey(row) === key)?.required);

/** An auditor's own record of the events that a ward has not ignored. */
export class EventRecord {
  readonly #entries: Entry[] = [];

  follow(taken: TakenEvent<WardEvent>, isUndone: boolean, today: number): void {
    const { id, event, minute } = taken;
    const known = this.#entries.findIndex((entry) => entry.id === id);
    if (isUndone) {
      Object.assign(this.#entries[known] ?? {}, { isUndone, today });
      return;
    }
    if (known >= 0) this.#entries.splice(known, 1);
    const to = event.type === 'return' ? this.#lastDayAway(event.staff, event.from) : undefined;
    const place = this.#entries.findLastIndex((entry) => entry.minute <= minute) + 1;
    this.#entries.splice(place, 0, { id, event, minute, isUndone, today, to });
  }

  #lastDayAway(staff: string, from: number): number {
    const covering = this.#entries.findLast(
      ({ event, isUndone, to = -1 }) =>
        !isUndone && event.type === 'return' && event.staff === staff && event.from <= from && from <= to,
    );
    if (covering?.to !== undefined && this.presenceOf(staff, from, false) === 'fit') return covering.to;
    const ends = this.#entries.flatMap(({ event, to }) =>
      'from' in event ? [event.from - 1, to ?? ('to' in event ? event.to : undefined) ?? event.from] : [],
    );
    return Math.min(
      ...ends.filter((day) => day >= from && this.presenceOf(staff, day + 1, false) !== 'absent'),
    );
  }

  presenceOf(staff: string, day: number, mayDoubt = true): Presence {
    for (const { event, isUndone, today, to } of this.#entries.toReversed()) {
      if (
        event.type === 'demand' ||
        (event.staff !== staff && !(event.type === 'swap' && event.with === staff))
      )
        continue;
      const isBegun = mayDoubt && day <= today;
      if (event.type === 'assign' || event.type === 'swap') {
        if (event.day === day && isBegun) return 'either';
      } else if (
        'from' in event &&
        day >= event.from &&
        day <= (event.type === 'absence' ? (event.to ?? event.from) : (to ?? day))
      ) {
        if (isBegun && (isUndone || event.type === 'return')) return 'either';
        if (!isUndone) return event.type === 'absence' ? 'absent' : 'fit';
      }
    }
    return 'fit';
  }

  get absentees(): Set<string> {
    return new Set(this.#entries.flatMap(({ event }) => (event.type === 'absence' ? event.staff : [])));
  }

  get demands() {
    return this.#entries.flatMap(({ event, isUndone, overruled }) =>
      event.type === 'demand' && !isUndone && !overruled ? event : [],
    );
  }

  /** Cells whose pin in the file a person has lifted. */
  isLifted(staff: string, day: number): boolean {
    return this.#entries.some(({ event, isUndone }) => {
      const names =
        event.type === 'swap'
          ? [event.staff, event.with]
          : event.type === 'assign' || event.type === 'unpin'
            ? [event.staff]
            : [];
      return !isUndone && names.includes(staff) && 'day' in event && event.day === day;
    });
  }

  /** An edit of a post that has not begun wins over a demand, until the edit is undone. */
  revise(
    before: readonly Cover[],
    after: readonly Cover[],
    isGoingBack: boolean,
    hasBegun: (post: Cover | Extract<WardEvent, { type: 'demand' }>) => boolean,
  ): void {
    for (const entry of this.#entries) {
      if (entry.event.type !== 'demand' || hasBegun(entry.event)) continue;
      const key = postKey(entry.event);
      const [was, is] = [requiredIn(before, key), requiredIn(after, key)];
      if (was === is) continue;
      entry.overruled = isGoingBack && entry.overruled === is ? undefined : (entry.overruled ?? was);
    }
  }
}
