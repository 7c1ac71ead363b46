import { fold, startRun } from '../src/page/model/run.ts';

export const hello = {
  type: 'hello',
  run: 'first',
  name: 'test',
  source: 'simulation',
  mayCommand: true,
  hasGap: false,
  agents: [],
};

export const message = (from, type, to, more = {}) => ({
  type: 'message',
  message: { from, type, to, minute: 0, negotiation: 'icu#1', turn: 0, ...more },
});

export const deal = (peer, saving, negotiation = 'icu#1') => ({ type: 'deal', negotiation, peer, saving });

/** Numbers the frames on from the run's last. */
export function runOf(frames, run = startRun(hello)) {
  for (const frame of frames) fold(run, { ...frame, seq: run.seq + 1, atMs: 0 });
  return run;
}
