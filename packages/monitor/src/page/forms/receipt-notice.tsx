import { momentAndMinute } from '../model/wording.ts';
import type { Department } from '../parts/department-choice.tsx';
import { linkTo } from '../shell/route.ts';
import { type Outcome, type Receipt, useSending } from './use-sending.ts';

const Effect = ({ effect = [] }: Receipt) => (
  <ul>
    {effect.map((sentence) => (
      <li key={sentence}>{sentence}</li>
    ))}
  </ul>
);

function Undo({ agent, change }: { agent: string; change: string }) {
  const { outcome, send } = useSending();
  const answer = outcome === 'sending' ? null : outcome;
  if (answer && 'body' in answer) {
    const { ignored } = answer.body;
    return (
      <>
        <p>{ignored === undefined ? 'Undone.' : `Not undone: ${ignored}.`}</p>
        <Effect {...answer.body} />
      </>
    );
  }
  return (
    <p>
      <button type="button" onClick={() => send({ agent, type: 'undo', event: change })}>
        Undo
      </button>{' '}
      {answer && `✕ ${answer.error}`}
    </p>
  );
}

/** What became of a report. `summary` is what was entered. */
export function ReceiptNotice({
  outcome,
  to,
  summary,
}: {
  outcome: Outcome;
  to: Department;
  summary: string;
}) {
  if (outcome === null) return null;
  if (outcome === 'sending') return <p class="notice">Sending…</p>;
  if ('error' in outcome) return <p class="notice bad">✕ {outcome.error}</p>;
  const { id: agent, sharesPlan } = to;
  const { id, minute, isRepeat, ignored, isForecast } = outcome.body;
  const entered = <p class="small">{summary}</p>;
  if (ignored !== undefined)
    return (
      <div class="notice">
        <p>
          {isForecast ? 'As things stand, this will change nothing' : 'This changed nothing'}: {ignored}.
        </p>
        {entered}
      </div>
    );
  return (
    <div class="notice good">
      <p>
        ✓ {isRepeat ? 'Already stored' : 'Stored'} for {momentAndMinute(minute)}.{' '}
        {sharesPlan ? (
          <a href={linkTo('plans', { agent, changes: 'on' })}>See the plan</a>
        ) : (
          <a href={linkTo('negotiations', { agent })}>See the negotiations</a>
        )}
      </p>
      <Effect {...outcome.body} />
      {entered}
      <Undo key={id} agent={agent} change={id} />
    </div>
  );
}
