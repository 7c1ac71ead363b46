import type { Replay } from '../feeds/replay.ts';
import { amount } from '../model/wording.ts';
import { Choice } from '../parts/choice.tsx';

const SPEEDS = [5, 50, 500, 5000];

export function ReplayControls({ replay }: { readonly replay: Replay }) {
  const { position, length, isPlaying } = replay;
  return (
    <section class="controls" aria-label="Replay">
      <button type="button" class="primary" onClick={() => (isPlaying ? replay.stop() : replay.play())}>
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <button type="button" aria-disabled={position === length} onClick={() => replay.step()}>
        Step
      </button>
      <input
        type="range"
        aria-label="Position in the recording"
        min={0}
        max={length}
        value={position}
        onInput={(event) => replay.seek(event.currentTarget.valueAsNumber)}
      />
      <span class="position">
        Frame {amount(position)} of {amount(length)}
      </span>
      <Choice
        label="Speed"
        value={String(replay.framesPerSecond)}
        options={SPEEDS.map((speed) => [String(speed), `${amount(speed)} frames a second`])}
        onChoose={(speed) => replay.setSpeed(Number(speed))}
      />
    </section>
  );
}
