import {
  type Input,
  type Message,
  parseMessage,
  parseUnreadable,
  UnreadableMessageError,
} from '@parley/protocol';
import { admitOverride } from './admit-override.ts';
import { applyInput, type Step, unchanged } from './apply-input.ts';
import type { Clock } from './clock.ts';
import type { Outlook } from './clock-limit.ts';
import { causeOf } from './live/errors.ts';
import { MOST_OVERRIDES_LISTED, type Override } from './overrides.ts';
import { hasReceipt } from './receipts.ts';
import type { AgentRecord, Member } from './record.ts';
import type { EventReport } from './reported-events.ts';
import { type DataFile, takeFile, takeReport } from './take-report.ts';

/** A broker's own limit is lower unless it has been raised. */
const MOST_MESSAGE_CHARACTERS = 8 * 1024 * 1024;

export type Stimulus =
  | Extract<Input<never, unknown>, { type: 'start' | 'timer' | 'solved' | 'solveFailed' }>
  /** Text from the wire, not yet checked. */
  | { readonly type: 'delivery'; readonly text: string }
  /** A live host adds the real time, in ISO 8601. Without an `outlook`, a report may be for any later minute. */
  | {
      readonly type: 'report';
      readonly report: EventReport | Override;
      readonly time?: string;
      readonly outlook?: Outlook;
    }
  /** The department's own data file, as its host found it at the start. */
  | { readonly type: 'file'; readonly file: DataFile; readonly time: string }
  | { readonly type: 'setClock'; readonly clock: Clock }
  | { readonly type: 'caughtUp' }
  /** Moves the scenario's clock on, which brings the scripted events up to that minute. */
  | { readonly type: 'advance'; readonly minute: number };

function readDelivery(
  { agent }: Member,
  { state }: AgentRecord,
  text: string,
  parse: typeof parseMessage,
): Message {
  if (text.length > MOST_MESSAGE_CHARACTERS)
    throw new UnreadableMessageError(`it has more than ${MOST_MESSAGE_CHARACTERS} characters`);
  const message = parse(JSON.parse(text));
  if (message.to !== agent.id) throw new UnreadableMessageError(`addressed to "${message.to}"`);
  if (!agent.peers.includes(message.from) && !agent.crewOf?.(state).includes(message.from))
    throw new UnreadableMessageError(`"${message.from}" is not a peer`);
  return message;
}

function deliver(
  member: Member,
  record: AgentRecord,
  text: string,
  nowMs: number,
  parse = parseMessage,
): Step {
  try {
    const message = readDelivery(member, record, text, parse);
    if (hasReceipt(record.receipts[message.from], message.serial)) return unchanged(record);
    // The sender's clock moved only when all were at rest, so ours follows before we read on.
    const minute = message.type === 'Advice' ? record.minute : message.minute;
    // One that is behind must not skip its own events. The protocol repeats what it misses meanwhile.
    if (record.isBehind && minute > record.minute) return unchanged(record);
    return applyInput(member, record, nowMs, { minute, input: { type: 'message', message } });
  } catch (error) {
    const mayAnswer = error instanceof UnreadableMessageError && parse === parseMessage;
    const taken = mayAnswer ? deliver(member, record, text, nowMs, parseUnreadable) : unchanged(record);
    return { ...taken, setAside: causeOf(error) };
  }
}

function takeOverride(member: Member, record: AgentRecord, override: Override, nowMs: number): Step {
  const admitted = admitOverride(member, record, override, nowMs);
  if ('receipt' in admitted) return { ...unchanged(record), ...admitted };
  const taken = applyInput(member, record, nowMs, {
    input: { ...override, type: 'override' },
    prepare({ overrides }) {
      if (overrides.push(admitted) > MOST_OVERRIDES_LISTED) overrides.shift();
    },
  });
  return { ...taken, receipt: { outcome: 'stored', minute: record.minute, isRepeat: false } };
}

/** The one pure transition that both hosts run: the record handed in is left as it was. */
export function step(member: Member, record: AgentRecord, stimulus: Stimulus, nowMs: number): Step {
  const amend = (fields: Partial<AgentRecord>) =>
    applyInput(member, record, nowMs, { prepare: (draft) => void Object.assign(draft, fields) });
  switch (stimulus.type) {
    case 'delivery':
      return deliver(member, record, stimulus.text, nowMs);
    case 'report':
      return 'event' in stimulus.report
        ? takeReport(member, record, stimulus.report, nowMs, stimulus.time, stimulus.outlook)
        : takeOverride(member, record, stimulus.report, nowMs);
    case 'file':
      return takeFile(member, record, stimulus.file, nowMs, stimulus.time);
    case 'advance':
      return applyInput(member, record, nowMs, { minute: stimulus.minute });
    case 'setClock':
      return amend({ clock: stimulus.clock });
    case 'caughtUp':
      return amend({ isBehind: false });
    default:
      return applyInput(member, record, nowMs, { input: stimulus });
  }
}
