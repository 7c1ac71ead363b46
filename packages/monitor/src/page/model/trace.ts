import type { Frame, Hello } from '../../frames.ts';
import { fold, startRun } from './run.ts';

export interface Trace {
  readonly hello: Hello;
  readonly frames: readonly Frame[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

const isHello = (value: unknown): value is Hello =>
  isRecord(value) &&
  value.type === 'hello' &&
  typeof value.name === 'string' &&
  Array.isArray(value.agents) &&
  value.agents.every((agent) => isRecord(agent) && typeof agent.id === 'string');

const isFrame = (value: unknown): value is Frame =>
  isRecord(value) && typeof value.type === 'string' && typeof value.seq === 'number';

/** Folds every frame once, so that a damaged one is refused now and not in the middle of a replay. */
export function traceOf([hello, ...entries]: readonly unknown[]): Trace {
  if (!isHello(hello)) throw new Error('it does not begin with a "hello" frame');
  const trial = startRun(hello);
  const frames = entries.map((entry, place) => {
    const fault = `line ${place + 2} is not a frame`;
    if (!isFrame(entry)) throw new Error(fault);
    try {
      fold(trial, entry);
    } catch (cause) {
      throw new Error(fault, { cause });
    }
    return entry;
  });
  return { hello, frames };
}

/** Reads a `trace.jsonl`. An error's message says why the text is none. */
export function parseTrace(text: string): Trace {
  if (text.trim() === '') throw new Error('it is empty');
  const lines = text.trimEnd().split('\n');
  return traceOf(
    lines.map((line, place): unknown => {
      try {
        return JSON.parse(line);
      } catch (cause) {
        throw new Error(`line ${place + 1} is not JSON`, { cause });
      }
    }),
  );
}
