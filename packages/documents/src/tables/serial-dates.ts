import type { Dates } from '../dates/dates.ts';
import { DAY_MS } from '../dates/parse-date.ts';
import type { Tree } from '../document/tree.ts';
import type { Notify } from '../encoding.ts';

const TIME_COLUMN = /(release|due|deadline|start|end)$/;

/** The number that spreadsheets give to 1 January 1970. */
const SERIAL_OF_1970 = 25_569;
const MOST_DAYS_AWAY = 366;

/** A date cell that has lost its format shows a number such as 46084, which is also a sound minute. */
export function warnOfSerialDates(root: Tree, dates: Dates, notify: Notify): void {
  const first = SERIAL_OF_1970 + Date.parse(dates.dateOf(0)) / DAY_MS;
  const pending = [root];
  for (const tree of pending) {
    if (tree.form !== 'leaf')
      for (const item of tree.form === 'list' ? tree.items : tree.entries.values()) pending.push(item);
    else if (typeof tree.value === 'number' && TIME_COLUMN.test(tree.column ?? '')) {
      const day = tree.value - first;
      if (Math.abs(day) > MOST_DAYS_AWAY) continue;
      notify(
        `${tree.file}:${tree.line}: ${tree.column}: ${tree.text} is read as minutes; if it means ${dates.dateOf(day)}, format the cell as a date`,
      );
      return;
    }
  }
}
