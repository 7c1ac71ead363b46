import type { Step } from '../apply-input.ts';
import type { Outlook } from '../clock-limit.ts';
import type { AgentRecord, Member } from '../record.ts';
import type { Receipt } from '../reported-events.ts';
import { type Stimulus, step } from '../step.ts';
import type { Delivery } from './bus.ts';

export type Work =
  | Exclude<Stimulus, { type: 'delivery' | 'report' | 'file' }>
  | ({ readonly type: 'delivery' } & Delivery)
  | (Extract<Stimulus, { type: 'report' | 'file' }> & { answer(receipt: Receipt): void });

/** Several steps as one, so that they share a write. */
export interface Batch extends Omit<Step, 'setAside' | 'receipt'> {
  /** To be called once the batch is stored. */
  readonly answers: readonly (() => void)[];
  readonly setAside: readonly { readonly delivery: Delivery; readonly reason: string }[];
}

/** Each costs a look at every department, so it is worked out only when it is needed. */
export interface Limits {
  /** The furthest minute to which a message may move the clock. */
  reach?(): number;
  /** While the clock jumps, it bounds the minutes of reports. */
  outlook?(): Outlook;
}

/** Only the bus can vouch for a sender. Text that names none is left for `step` to refuse. */
function faultIn({ text, sender }: Delivery, record: AgentRecord, { reach }: Limits): string | null {
  try {
    const { from, type, minute } = JSON.parse(text);
    const movesClock = minute > record.minute && type !== 'Advice' && !record.isBehind;
    if (movesClock && reach && minute > reach())
      return `it is from minute ${Number(minute)}, and the clock stands at minute ${record.minute}`;
    if (typeof from !== 'string' || from === sender) return null;
    const actual = sender === null ? 'an unknown sender' : `"${sender}"`;
    return `claims to be from "${from.slice(0, 64)}" but came from ${actual}`;
  } catch {
    return null;
  }
}

export function runBatch(
  member: Member,
  before: AgentRecord,
  works: readonly Work[],
  limits: Limits = {},
): Batch {
  let record = before;
  const steps: Step[] = [];
  const setAside: Batch['setAside'][number][] = [];
  const answers: (() => void)[] = [];
  for (const work of works) {
    let reason = work.type === 'delivery' ? faultIn(work, record, limits) : null;
    if (reason === null) {
      const taken = step(
        member,
        record,
        work.type === 'report' ? { ...work, outlook: limits.outlook?.() } : work,
        Date.now(),
      );
      steps.push(taken);
      record = taken.record;
      reason = taken.setAside;
      const { receipt } = taken;
      if ('answer' in work && receipt) answers.push(() => work.answer(receipt));
    }
    if (reason !== null && work.type === 'delivery') setAside.push({ delivery: work, reason });
  }
  return {
    record,
    changes: steps.flatMap(({ changes }) => changes),
    messages: steps.flatMap(({ messages }) => messages),
    archive: steps.flatMap(({ archive }) => archive),
    solves: steps.flatMap(({ solves }) => solves),
    notes: steps.flatMap(({ notes }) => notes),
    taken: steps.flatMap(({ taken }) => taken),
    answers,
    setAside,
  };
}
