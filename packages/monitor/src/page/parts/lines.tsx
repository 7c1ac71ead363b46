import { distinct } from '../model/collections.ts';
import { amount } from '../model/wording.ts';

interface Props {
  readonly lines: readonly string[];
  readonly most?: number;
  /** How many there are, if `lines` holds only the first of them. */
  readonly count?: number;
}

export function Lines({ lines, most = 12, count = lines.length }: Props) {
  const shown = lines.slice(0, most);
  return (
    <ul class="lines">
      {distinct(shown).map((line) => (
        <li key={line}>{line}</li>
      ))}
      {count > shown.length && <li class="muted">and {amount(count - shown.length)} more</li>}
    </ul>
  );
}
