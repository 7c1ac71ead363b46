import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dayAt, dayStartOf, trueMinutesOf } from '../../agents/ward/model/index.ts';
import { readDates } from '../../packages/documents/src/dates/read-dates.ts';
import { Field } from '../../packages/documents/src/document/field.ts';
import { readShop, readTerminal, readWard, refusal, save } from '../support/files.ts';

const datesOf = (keys) => readDates(Field.root('file', JSON.stringify(keys)));
const WARSAW = { start: '2026-03-23', timeZone: 'Europe/Warsaw' };
const warsaw = datesOf(WARSAW);

describe('a date', () => {
  it.each([
    '2026-03-24',
    '2026/3/24',
    '20260324',
    '24.03.2026',
    '24.3.26',
    '24/03/2026',
    '03/24/2026',
    '24-Mar-26',
    '24 March 2026',
    'March 24th, 2026',
    ' Tue, 24 MAR 2026 ',
    '2026-03-24 00:00:00',
    '2026-03-24T00:00',
  ])('may be written %j', (text) => expect(warsaw.readDay(text)).toBe(1));

  it.each([
    ['2026-03-24 06:30', 1830],
    ['24.03.2026 6:30 PM', 2550],
    ['2026-03-24T05:30:00Z', 1830],
    ['06:30', 390],
    ['24 Mar 2026, 12 am', 1440],
    ['2026-03-29 03:00', 6 * 1440 + 120],
    ['2026-03-30', 7 * 1440 - 60],
  ])('and time %j is minute %i', (text, minute) => expect(warsaw.readMinute(text)).toBe(minute));

  it.each([
    ['04/05/2026', 'ambiguous: it could be 4 May or 5 April'],
    ['2026-02-30', 'there is no date'],
    ['Mon 24 Mar 2026', 'is a tuesday'],
    ['2026-03-29 02:30', 'the clocks go forward'],
    ['2026-10-25 02:30', 'comes twice in Europe/Warsaw. Add +02:00 or +01:00'],
    ['2026-03-24 06:30:15', 'not a whole minute'],
  ])('%j is refused', (text, cause) => expect(warsaw.readMinute(text)).toContain(cause));

  it('follows the order that its file declares', () => {
    expect(
      ['dmy', 'mdy'].map((dateOrder) => datesOf({ ...WARSAW, dateOrder }).readDay('04/05/2026')),
    ).toEqual([42, 13]);
  });
});

it('every minute reads back, and lies in the day of its date', () => {
  const zones = fc.constantFrom('Europe/Warsaw', 'America/Santiago', 'Australia/Lord_Howe', 'Asia/Kolkata');
  const starts = fc.constantFrom('2026-03-23', '2026-08-31 06:00');
  const property = fc.property(zones, starts, fc.nat(300 * 48), (timeZone, start, halfHours) => {
    const dates = datesOf({ start, timeZone });
    const minute = halfHours * 30;
    const problem = { clockChanges: dates.clockChanges(302) };
    expect(dates.readMinute(dates.timeAt(minute))).toBe(minute);
    expect(dates.dateOf(dayAt(problem, minute))).toBe(dates.timeAt(minute).slice(0, 10));
    const day = dayAt(problem, minute);
    expect(dayStartOf(problem, day)).toBe(dates.readMinute(dates.dateOf(day)));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

describe('a file with a start', () => {
  const ward = (more) =>
    save(
      JSON.stringify({
        kind: 'ward',
        days: 14,
        shifts: [{ id: 'N', start: '22:00', end: '06:00' }],
        staff: [{ id: 'Ada' }],
        cover: [],
        ...more,
      }),
    );

  it.each([
    ['2026-03-25', 2, 420],
    ['2026-10-21', 2, 540],
  ])(
    '%s begins on its weekday, and its Saturday night has its true length',
    async (start, weekday, minutes) => {
      const { problem } = await readWard(ward({ ...WARSAW, start }));
      expect(problem.firstWeekday).toBe(weekday);
      expect([2, 3, 4].map((day) => trueMinutesOf(problem, day, problem.shifts[0]))).toEqual([
        480,
        minutes,
        480,
      ]);
    },
  );

  it('takes dates and ranges of them as days', async () => {
    const { problem } = await readWard(
      ward({ ...WARSAW, staff: [{ id: 'Ada', daysOff: ['2026-03-24..26.03.2026', 9] }] }),
    );
    expect(problem.requests.map(({ day }) => day)).toEqual([1, 2, 3, 9]);
  });

  it.each([
    [{ ...WARSAW, firstWeekday: 'friday' }, 'firstWeekday: day 0 is 2026-03-23, which is a monday'],
    [{ ...WARSAW, timeZone: 'warsaw' }, 'did you mean "Europe/Warsaw"?'],
    [{ timeZone: 'UTC' }, 'start: missing'],
    [{ pins: [{ staff: 'Ada', day: '2026-03-24', shift: 'N' }] }, 'looks like a date, which needs "start"'],
    [
      { ...WARSAW, pins: [{ staff: 'Ada', day: '2026-04-24', shift: 'N' }] },
      "after the roster's last day, 2026-04-05",
    ],
  ])('%j is refused', async (keys, cause) => expect(await refusal(readWard(ward(keys)))).toContain(cause));

  it('keeps a machine’s hours on the wall clock', async () => {
    const orders = [{ id: 'J', due: '2026-03-30 06:00', operations: [{ durations: { saw: 5 } }] }];
    const file = save(
      JSON.stringify({ kind: 'shop', machines: [{ id: 'saw', hours: 'mon 06:00-14:00' }], orders }),
    );
    const { problem } = await readShop(file, { dates: warsaw });
    expect(problem.machines[0].calendar.working.slice(0, 2).map(({ start }) => start)).toEqual([
      360,
      problem.orders[0].due,
    ]);
    expect(problem.orders[0].due).toBe(7 * 1440 + 300);
  });

  it('must agree with its scenario, and needs none for clock times', async () => {
    const text =
      'kind: terminal\nhorizon: 500\ndepartureCost: 1\narrivals: [{ time: 06:30, destination: D, passengers: 1 }]\n';
    expect((await readTerminal(save(text))).problem.arrivals[0].time).toBe(390);
    expect(await refusal(readTerminal(save(`${text}start: 2026-03-24`), { dates: warsaw }))).toContain(
      ':5: start: the scenario has "2026-03-23"',
    );
  });
});
