import { dayOf } from '@parley/monitor/page';
import { group } from 'd3-array';
import { dutyName } from '../model/wording.ts';
import type { Row } from './cells.ts';
import { CellContent, shiftClass } from './grid-cell.tsx';
import type { SharedWardReport } from './report.ts';
import { dayName } from './wording.ts';

interface Props {
  readonly agent: string;
  readonly report: SharedWardReport;
  readonly rows: readonly (readonly [nurse: string, row: Row])[];
  readonly days: readonly number[];
  readonly today: number | null;
}

const isFrozen = ({ frozenUntil }: SharedWardReport, day: number): boolean => day < dayOf(frozenUntil);

function dayClass({ report, today }: Props, day: number): string {
  const isWeekend = (report.firstWeekday + day) % 7 >= 5;
  return [isWeekend && 'weekend', isFrozen(report, day) && 'frozen', day === today && 'today']
    .filter(Boolean)
    .join(' ');
}

function Head(props: Props) {
  const { report, days, today } = props;
  return (
    <tr>
      <th scope="col">Nurse</th>
      {days.map((day) => (
        <th key={day} scope="col" class={dayClass(props, day)}>
          {dayName(report.firstWeekday, day)}
          {day === today && <small>today</small>}
          {isFrozen(report, day) && <small>frozen</small>}
        </th>
      ))}
    </tr>
  );
}

function Gaps(props: Props) {
  const gaps = group(props.report.gaps, ({ day }) => day);
  return (
    <tr class="summary">
      <th scope="row">Gaps</th>
      {props.days.map((day) => (
        <td key={day} class={dayClass(props, day)}>
          {gaps.get(day)?.map((gap) => (
            <span key={dutyName(gap)} class="mark gap" title={`${dutyName(gap)}: ${gap.missing} short`}>
              <strong>
                {gap.shift}: {gap.missing} short
              </strong>
              {gap.skill && <small>{gap.skill}</small>}
            </span>
          )) ?? <span class="muted small">none</span>}
        </td>
      ))}
    </tr>
  );
}

/** A row for each borrowed nurse. Those whose ward keeps its names to itself share one. */
function Borrowed(props: Props) {
  const { report, days } = props;
  const loans = report.borrowed.filter(({ day }) => days.includes(day));
  const rows = group(loans.entries(), ([, { from, staff }]) => JSON.stringify([from, staff]));
  return [...rows].map(([key, row]) => (
    <tr key={key} class="guest">
      <th scope="row">
        {row[0]?.[1].staff ?? 'Borrowed'} <small class="mark borrowed">←&nbsp;{row[0]?.[1].from}</small>
      </th>
      {days.map((day) => (
        <td key={day} class={dayClass(props, day)}>
          {row
            .filter(([, loan]) => loan.day === day)
            .map(([place, loan]) => (
              <span
                key={place}
                class={shiftClass(report, loan.shift)}
                title={`${dutyName(loan)}, from ${loan.from}`}
              >
                {loan.shift}
              </span>
            ))}
        </td>
      ))}
    </tr>
  ));
}

export function Grid(props: Props) {
  const { agent, report, rows, days } = props;
  const classes = days.map((day) => dayClass(props, day));
  return (
    <table class="roster" aria-label={`Roster of ${agent}`}>
      <thead>
        <Head {...props} />
      </thead>
      <tbody>
        <Gaps {...props} />
        <Borrowed {...props} />
        {rows.map(([nurse, row]) => (
          <tr key={nurse}>
            <th scope="row">{nurse}</th>
            {days.map((day, place) => (
              <td key={day} class={row[day]?.isChanged ? `${classes[place]} changed` : classes[place]}>
                {row[day] && <CellContent agent={agent} report={report} cell={row[day]} />}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
