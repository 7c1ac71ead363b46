import {
  type ArchiveEntry,
  type Input,
  MESSAGE_VERSION,
  type Message,
  nextRandom,
  type Outgoing,
  parseMessage,
  parseUnreadable,
  type Turn,
  UnreadableMessageError,
} from '@parley/protocol';
import { current, enablePatches, type Patch, produceWithPatches } from 'immer';
import { admitOverride } from './admit-override.ts';
import { digestAfter } from './basis.ts';
import type { Clock } from './clock.ts';
import { causeOf } from './live/errors.ts';
import { MOST_OVERRIDES_LISTED, type Override } from './overrides.ts';
import { hasReceipt, withReceipt } from './receipts.ts';
import type { AgentRecord, Member } from './record.ts';
import {
  admit,
  contentOf,
  type EventReport,
  MOST_REPORTS_REMEMBERED,
  type Receipt,
  refusal,
} from './reported-events.ts';

enablePatches();

/** A broker's own limit is lower unless it has been raised. */
const MOST_MESSAGE_CHARACTERS = 8 * 1024 * 1024;

export type Stimulus =
  | Extract<Input<never, unknown>, { type: 'start' | 'timer' | 'solved' | 'solveFailed' }>
  /** Text from the wire, not yet checked. */
  | { readonly type: 'delivery'; readonly text: string }
  | { readonly type: 'report'; readonly report: EventReport | Override }
  | { readonly type: 'setClock'; readonly clock: Clock }
  | { readonly type: 'caughtUp' }
  /** Moves the scenario's clock on, which brings the scripted events up to that minute. */
  | { readonly type: 'advance'; readonly minute: number };

export interface SolveRequest {
  readonly id: number;
  /** The agent's kind, which names the solver. */
  readonly kind: string;
  readonly job: unknown;
  readonly work: number;
}

interface Note {
  readonly text: string;
  readonly fields: Record<string, string | number>;
}

/** A host stores `changes` with `messages` and `archive` in one write, then sends, then acknowledges. */
export interface Step {
  readonly record: AgentRecord;
  readonly changes: readonly Patch[];
  readonly messages: readonly Message[];
  readonly archive: readonly ArchiveEntry[];
  readonly solves: readonly SolveRequest[];
  readonly notes: readonly Note[];
  /** Reported events that the agent took in this step. */
  readonly reported: readonly unknown[];
  /** The answer to a report. It may be given once the step is stored. */
  readonly receipt?: Receipt;
  /** Why a delivery could not be taken. The agent has at most acknowledged or refused it. */
  readonly setAside: string | null;
}

type Effects = {
  messages: Message[];
  archive: ArchiveEntry[];
  solves: SolveRequest[];
  notes: Note[];
  reported: unknown[];
};

const noEffects = (): Effects => ({ messages: [], archive: [], solves: [], notes: [], reported: [] });

/** Parts of an effect may be drafts that end with this step. */
const copyOf = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

function turnFor({ agent }: Member, draft: AgentRecord, nowMs: number, effects: Effects): Turn<unknown> {
  return {
    nowMs,
    minute: draft.minute,
    random: () => nextRandom(draft.dice),
    send(outgoing: Outgoing) {
      const serial = Math.max(draft.leastSerial, (draft.sent[outgoing.to] ?? 0) + 1);
      draft.messagesSent += 1;
      draft.sent[outgoing.to] = serial;
      effects.messages.push({
        ...copyOf(outgoing),
        version: MESSAGE_VERSION,
        from: agent.id,
        serial,
        minute: draft.minute,
      });
    },
    archive(entry) {
      draft.archived += 1;
      effects.archive.push(copyOf(entry));
    },
    solve: (id, job, work) => void effects.solves.push({ id, kind: agent.kind, job, work }),
    note: (text, fields = {}) => void effects.notes.push({ text, fields }),
  };
}

function apply(
  member: Member,
  record: AgentRecord,
  nowMs: number,
  minute: number,
  input?: Input<never, unknown>,
  prepare?: (draft: AgentRecord) => void,
): Step {
  const effects = noEffects();
  const [next, changes] = produceWithPatches(record, (draft) => {
    const react = (each: Input<unknown, unknown>) =>
      member.agent.react(draft.state, each, turnFor(member, draft, nowMs, effects));
    prepare?.(draft);
    if (record.restoration) react({ type: 'restored', ...record.restoration });
    draft.restoration = null;
    const movesOn = minute > draft.minute;
    if (movesOn) {
      draft.minute = minute;
      react({ type: 'clock' });
      for (const scripted of member.script.slice(draft.eventsTaken).filter(({ at }) => at <= minute)) {
        react({ type: 'event', event: scripted.event });
        draft.eventsTaken += 1;
        draft.eventsDigest = digestAfter(draft.eventsDigest, scripted);
      }
    }
    while ((draft.pending[0]?.at ?? Infinity) <= draft.minute) {
      const event = copyOf(draft.pending.shift()?.event);
      effects.reported.push(event);
      react({ type: 'event', event });
    }
    if (movesOn || effects.reported.length > 0) react({ type: 'timer' });
    if (input?.type === 'message') {
      const { from, serial } = input.message;
      draft.receipts[from] = withReceipt(current(draft.receipts)[from], serial);
    }
    if (input) react(input);
  });
  return { record: next, changes, ...effects, setAside: null };
}

function readDelivery({ agent }: Member, text: string, parse: typeof parseMessage): Message {
  if (text.length > MOST_MESSAGE_CHARACTERS)
    throw new UnreadableMessageError(`it has more than ${MOST_MESSAGE_CHARACTERS} characters`);
  const message = parse(JSON.parse(text));
  if (message.to !== agent.id) throw new UnreadableMessageError(`addressed to "${message.to}"`);
  if (!agent.peers.includes(message.from))
    throw new UnreadableMessageError(`"${message.from}" is not a peer`);
  return message;
}

const unchanged = (record: AgentRecord): Step => ({ record, changes: [], ...noEffects(), setAside: null });

function deliver(
  member: Member,
  record: AgentRecord,
  text: string,
  nowMs: number,
  parse = parseMessage,
): Step {
  try {
    const message = readDelivery(member, text, parse);
    if (hasReceipt(record.receipts[message.from], message.serial)) return unchanged(record);
    // The sender's clock moved only when all were at rest, so ours follows before we read on.
    const minute = message.type === 'Advice' ? record.minute : message.minute;
    // One that is behind must not skip its own events. The protocol repeats what it misses meanwhile.
    if (record.isBehind && minute > record.minute) return unchanged(record);
    return apply(member, record, nowMs, minute, { type: 'message', message });
  } catch (error) {
    const mayAnswer = error instanceof UnreadableMessageError && parse === parseMessage;
    const taken = mayAnswer ? deliver(member, record, text, nowMs, parseUnreadable) : unchanged(record);
    return { ...taken, setAside: causeOf(error) };
  }
}

function takeReport(member: Member, record: AgentRecord, report: EventReport, nowMs: number): Step {
  try {
    const admitted = admit(member, record, report, nowMs);
    if ('outcome' in admitted) return { ...unchanged(record), receipt: admitted };
    const taken = apply(member, record, nowMs, record.minute, undefined, ({ reports, pending }) => {
      if (
        reports.push({ id: report.id, minute: admitted.at, content: contentOf(report) }) >
        MOST_REPORTS_REMEMBERED
      )
        reports.shift();
      pending.splice(pending.findLastIndex(({ at }) => at <= admitted.at) + 1, 0, copyOf(admitted));
    });
    return { ...taken, receipt: { outcome: 'stored', minute: admitted.at, isRepeat: false } };
  } catch (error) {
    return { ...unchanged(record), receipt: refusal(causeOf(error)) };
  }
}

function takeOverride(member: Member, record: AgentRecord, override: Override, nowMs: number): Step {
  const admitted = admitOverride(member, record, override, nowMs);
  if ('receipt' in admitted) return { ...unchanged(record), ...admitted };
  const taken = apply(
    member,
    record,
    nowMs,
    record.minute,
    { ...override, type: 'override' },
    ({ overrides }) => {
      if (overrides.push(admitted) > MOST_OVERRIDES_LISTED) overrides.shift();
    },
  );
  return { ...taken, receipt: { outcome: 'stored', minute: record.minute, isRepeat: false } };
}

/** The one pure transition that both hosts run: the record handed in is left as it was. */
export function step(member: Member, record: AgentRecord, stimulus: Stimulus, nowMs: number): Step {
  const amend = (fields: Partial<AgentRecord>) =>
    apply(member, record, nowMs, record.minute, undefined, (draft) => Object.assign(draft, fields));
  switch (stimulus.type) {
    case 'delivery':
      return deliver(member, record, stimulus.text, nowMs);
    case 'report':
      return 'event' in stimulus.report
        ? takeReport(member, record, stimulus.report, nowMs)
        : takeOverride(member, record, stimulus.report, nowMs);
    case 'advance':
      return apply(member, record, nowMs, stimulus.minute);
    case 'setClock':
      return amend({ clock: stimulus.clock });
    case 'caughtUp':
      return amend({ isBehind: false });
    default:
      return apply(member, record, nowMs, record.minute, stimulus);
  }
}
