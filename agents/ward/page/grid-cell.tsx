import { dutyName } from '../model/wording.ts';
import type { Assignment, Cell } from './cells.ts';
import type { SharedWardReport } from './report.ts';

const TINTS = 6;

export const shiftClass = ({ shifts }: SharedWardReport, shift: string): string =>
  `shift tint-${shifts.findIndex(({ id }) => id === shift) % TINTS}`;

function formerly(was: Assignment | undefined, now: Assignment | undefined, agent: string): string {
  if (!was) return 'off';
  if (was.ward !== agent) return `${was.shift} → ${was.ward}`;
  return was.shift === now?.shift && was.ward === now.ward ? dutyName(was) : was.shift;
}

type Props = { agent: string; report: SharedWardReport; cell: Cell };

export function CellContent({ agent, report, cell }: Props) {
  const { now, was, isAbsent, isPinned, isChanged } = cell;
  return (
    <>
      {now && (
        <span class={shiftClass(report, now.shift)} title={dutyName(now)}>
          {now.shift}
        </span>
      )}
      {isPinned && !isAbsent && (
        <span role="img" aria-label="pinned" title="Pinned">
          ◆
        </span>
      )}
      {now && now.ward !== agent && (
        <span class="mark lent" title={`Lent to ${now.ward}`}>
          →&nbsp;{now.ward}
        </span>
      )}
      {isAbsent && <span class="mark absent">Absent</span>}
      {isChanged && !now && !isAbsent && 'off'}
      {isChanged && <span class="was">was {formerly(was, now, agent)}</span>}
    </>
  );
}
