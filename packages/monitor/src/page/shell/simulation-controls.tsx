import { useState } from 'preact/hooks';
import { post } from '../feeds/post.ts';
import { distinct } from '../model/collections.ts';
import type { Run } from '../model/run.ts';
import { counted } from '../model/wording.ts';
import { Choice, type Option } from '../parts/choice.tsx';

const SPEEDS = [1, 5, 20, 100, 500];

function speedOptions(current: number | null): Option[] {
  const speeds = distinct([...SPEEDS, ...(current === null ? [] : [current])]).sort(
    (one, other) => one - other,
  );
  const limited = speeds.map((speed): Option => [String(speed), `${counted(speed, 'message')} a second`]);
  return [...limited, ['', 'As fast as it goes']];
}

export function SimulationControls({ run }: { readonly run: Run }) {
  const [error, setError] = useState('');
  const { isPaused = false, speed = null } = run.control ?? {};
  const command = async (content: object) => {
    const answer = await post('/api/control', content);
    setError('error' in answer ? answer.error : '');
  };
  return (
    <fieldset class="controls" aria-label="Simulation" disabled={!run.hello.mayCommand}>
      <button
        type="button"
        class="primary"
        onClick={() => command({ action: isPaused ? 'resume' : 'pause' })}
      >
        {isPaused ? 'Resume' : 'Pause'}
      </button>
      <button type="button" disabled={!isPaused} onClick={() => command({ action: 'step' })}>
        Step
      </button>
      <Choice
        label="Speed"
        value={String(speed ?? '')}
        options={speedOptions(speed)}
        onChoose={(chosen) => command({ action: 'speed', speed: chosen === '' ? null : Number(chosen) })}
      />
      <span class="muted">
        {isPaused && 'Paused after '}
        {counted(run.messageCount, 'message')}
        {!run.hello.mayCommand && '. You may watch this simulation, but not steer it.'}
      </span>
      <span class="error" role="alert">
        {error}
      </span>
    </fieldset>
  );
}
