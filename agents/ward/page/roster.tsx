import type { PlanProps } from '@parley/monitor/page';
import {
  adjust,
  Choice,
  clamp,
  dayOf,
  Lines,
  type Option,
  Paged,
  timeOfDay,
  wholeNumber,
} from '@parley/monitor/page';
import { range } from 'd3-array';
import { useMemo } from 'preact/hooks';
import { dutyName } from '../model/wording.ts';
import { cellsOf, firstChangedDay } from './cells.ts';
import { Grid } from './grid.tsx';
import { shiftClass } from './grid-cell.tsx';
import type { SharedWardReport } from './report.ts';
import { dayName } from './wording.ts';

const WEEKS_SHOWN = 2;
const NURSES_SHOWN = 50;

function Legend({ report }: { readonly report: SharedWardReport }) {
  return (
    <ul class="legend" aria-label="Legend">
      {report.shifts.map(({ id, start, minutes }) => (
        <li key={id}>
          <span class={shiftClass(report, id)}>{id}</span>
          {start === undefined ? `${minutes} minutes` : `${timeOfDay(start)}–${timeOfDay(start + minutes)}`}
        </li>
      ))}
      <li>
        <span class="mark lent">→ ward</span> lent
      </li>
      <li>
        <span class="mark borrowed">← ward</span> borrowed
      </li>
      <li>◆ pinned</li>
      <li>
        <span class="swatch frozen" /> frozen
      </li>
    </ul>
  );
}

function WeekChoice({ week, lastWeek, days }: { week: number; lastWeek: number; days: number }) {
  const turn = (by: number) => adjust({ week: clamp(week + by, 1, lastWeek) });
  const options = range(1, lastWeek + 1).map(
    (each): Option => [
      String(each),
      `Days ${7 * (each - 1)}–${Math.min(days, 7 * (each - 1 + WEEKS_SHOWN)) - 1}`,
    ],
  );
  return (
    <div class="toolbar inline">
      <Choice
        label="Weeks"
        value={String(week)}
        options={options}
        onChoose={(each) => adjust({ week: each })}
      />
      <button type="button" aria-disabled={week === 1} onClick={() => turn(-1)}>
        Week before
      </button>
      <button type="button" aria-disabled={week === lastWeek} onClick={() => turn(1)}>
        Week after
      </button>
    </div>
  );
}

function loansOn({ plan, borrowed, firstWeekday }: SharedWardReport, agent: string, days: readonly number[]) {
  const lent = plan.assignments
    .filter(({ ward }) => ward !== agent)
    .map((each) => ({ ...each, text: `${each.staff} works in ${each.ward}` }));
  const taken = borrowed.map((each) => ({
    ...each,
    text: `${each.staff ?? 'a nurse'} comes from ${each.from}`,
  }));
  return [...lent, ...taken]
    .filter(({ day }) => days.includes(day))
    .sort((one, other) => one.day - other.day)
    .map((each) => `${dayName(firstWeekday, each.day)}, ${dutyName(each)}: ${each.text}`);
}

export function Roster({ agent, report, before, minute, settings }: PlanProps<SharedWardReport>) {
  const cells = useMemo(() => cellsOf(report, before), [report, before]);
  const changedDay = useMemo(() => firstChangedDay(cells), [cells]);
  const today = minute < 0 ? null : dayOf(minute);
  const lastWeek = Math.max(1, Math.ceil(report.days / 7) - WEEKS_SHOWN + 1);
  const week = clamp(
    wholeNumber(settings.week) ?? Math.floor((changedDay ?? today ?? 0) / 7) + 1,
    1,
    lastWeek,
  );
  // The page is painted for every few frames, and most of them leave this plan as it is.
  return useMemo(() => {
    const days = range(7 * (week - 1), Math.min(report.days, 7 * (week - 1 + WEEKS_SHOWN)));
    const loans = loansOn(report, agent, days);
    const changedRow = [...cells.values()].findIndex((row) => days.some((day) => row[day]?.isChanged));
    return (
      <>
        <section class="card">
          <div class="heading spread">
            <h2>Roster of {agent}</h2>
            {lastWeek > 1 && <WeekChoice week={week} lastWeek={lastWeek} days={report.days} />}
            <Legend report={report} />
          </div>
          <Paged setting="page" items={[...cells]} size={NURSES_SHOWN} opensAt={Math.max(0, changedRow)}>
            {(rows) => <Grid agent={agent} report={report} rows={rows} days={days} today={today} />}
          </Paged>
        </section>
        {loans.length > 0 && (
          <section class="card">
            <h2>Loans on these days</h2>
            <Lines lines={loans} most={100} />
          </section>
        )}
      </>
    );
  }, [agent, report, cells, week, lastWeek, today, settings.page]);
}
