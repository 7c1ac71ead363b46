import type { WardPlan } from '../../../plans.ts';
import { groupBy } from '../../model/collections.ts';
import { dayName, MINUTES_PER_DAY, postName } from '../../model/wording.ts';
import type { Cells } from './cells.ts';
import { CellContent } from './grid-cell.tsx';

interface Props {
  readonly agent: string;
  readonly report: WardPlan;
  readonly cells: Cells;
  readonly days: readonly number[];
  readonly today: number | null;
}

const isFrozen = ({ frozenUntil }: WardPlan, day: number): boolean => day * MINUTES_PER_DAY < frozenUntil;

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
  const gaps = groupBy(props.report.gaps, ({ day }) => day);
  return (
    <tr class="summary">
      <th scope="row">Gaps</th>
      {props.days.map((day) => (
        <td key={day} class={dayClass(props, day)}>
          {gaps.get(day)?.map((gap) => (
            <span key={postName(gap)} class="mark gap" title={`${postName(gap)}: ${gap.missing} short`}>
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

function Borrowed(props: Props) {
  const borrowed = groupBy(props.report.borrowed.entries(), ([, { day }]) => day);
  return (
    <tr class="summary">
      <th scope="row">Borrowed</th>
      {props.days.map((day) => (
        <td key={day} class={dayClass(props, day)}>
          {borrowed.get(day)?.map(([place, loan]) => (
            <span key={place} class="mark borrowed" title={`${postName(loan)}, from ${loan.from}`}>
              <strong>
                {loan.shift} {loan.staff}
              </strong>
              <small>←&nbsp;{loan.from}</small>
            </span>
          ))}
        </td>
      ))}
    </tr>
  );
}

export function Grid(props: Props) {
  const { agent, report, cells, days } = props;
  const classes = days.map((day) => dayClass(props, day));
  return (
    <table class="roster" aria-label={`Roster of ${agent}`}>
      <thead>
        <Head {...props} />
      </thead>
      <tbody>
        <Gaps {...props} />
        {report.borrowed.length > 0 && <Borrowed {...props} />}
        {[...cells].map(([nurse, row]) => (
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
