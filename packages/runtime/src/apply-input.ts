import {
  type ArchiveEntry,
  type Change,
  type Input,
  type LogEntry,
  MESSAGE_VERSION,
  type Message,
  nextRandom,
  type OtherDeals,
  type Outgoing,
  type Turn,
} from '@parley/protocol';
import { current, enablePatches, type Patch, produceWithPatches } from 'immer';
import { digestAfter } from './basis.ts';
import { asReported, inDates, recordOf, typeOf } from './change-log.ts';
import { withReceipt } from './receipts.ts';
import type { AgentRecord, Member, ScriptedEvent } from './record.ts';
import type { Receipt } from './reported-events.ts';

enablePatches();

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
  /** What the agent was handed in this step, each with what it did. */
  readonly taken: readonly (Change & Pick<LogEntry, 'effect' | 'ignored' | 'isRefused' | 'isKept'>)[];
  /** The answer to a report. It may be given once the step is stored. */
  readonly receipt?: Receipt;
  /** Why a delivery could not be taken. The agent has at most acknowledged or refused it. */
  readonly setAside: string | null;
}

export const unchanged = (record: AgentRecord): Step => ({
  record,
  changes: [],
  messages: [],
  archive: [],
  solves: [],
  notes: [],
  taken: [],
  setAside: null,
});

/** Parts of an effect may be drafts that end with this step. */
export const copyOf = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** One step while it is being taken. It collects the effects of the agent's turns. */
class Transition {
  readonly messages: Message[] = [];
  readonly archive: ArchiveEntry[] = [];
  readonly solves: SolveRequest[] = [];
  readonly notes: Note[] = [];
  readonly taken: Step['taken'][number][] = [];
  readonly #log = new Map<number, LogEntry>();

  constructor(
    private readonly member: Member,
    private readonly draft: AgentRecord,
    private readonly nowMs: number,
  ) {}

  run(minute: number, input?: Input<never, unknown>): void {
    const { member, draft } = this;
    for (const earlier of draft.unlogged ?? []) this.#open(earlier, { effect: asReported(earlier) });
    delete draft.unlogged;
    if (draft.restoration) this.#react({ type: 'restored', ...copyOf(draft.restoration) });
    draft.restoration = null;
    const movesOn = minute > draft.minute;
    if (movesOn) {
      draft.minute = minute;
      this.#react({ type: 'clock' });
    }
    const scripted = movesOn ? member.script.slice(draft.eventsTaken).filter(({ at }) => at <= minute) : [];
    for (const each of scripted) {
      this.#take(each);
      draft.eventsTaken += 1;
      draft.eventsDigest = digestAfter(draft.eventsDigest, each);
    }
    while ((draft.pending[0]?.at ?? Infinity) <= draft.minute)
      this.#take(copyOf(draft.pending.shift() as ScriptedEvent));
    if (movesOn || this.taken.length > 0) this.#react({ type: 'timer' });
    if (input?.type === 'message') {
      const { from, serial } = input.message;
      draft.receipts[from] = withReceipt(current(draft.receipts)[from], serial);
    }
    if (input) this.#react(input);
    if (this.#log.size > 0)
      this.#archive({ report: member.agent.id, lists: {}, log: [...this.#log.values()] });
  }

  #take(scripted: ScriptedEvent): void {
    const { pending } = this.draft;
    const place = 'undo' in scripted ? pending.findIndex(({ id }) => id === scripted.undo) : -1;
    // The agent has never heard of a report whose minute has not come.
    const [withdrawn] = place < 0 ? [] : pending.splice(place, 1);
    if (withdrawn) this.#open(withdrawn, { effect: asReported(withdrawn), undone: true });
    const change = this.#open(scripted);
    const { number } = change;
    if (withdrawn)
      this.#write({ number, effect: [`The ${typeOf(withdrawn)} is withdrawn before it took effect`] });
    else this.#react({ type: 'event', ...change });
    const { effect, ignored, isRefused, isKept } = this.#log.get(number) ?? {};
    this.taken.push({ ...change, effect, ignored, isRefused, isKept });
  }

  #open(scripted: ScriptedEvent, fields: Partial<LogEntry> = {}): Change {
    const number = ++this.draft.changesLogged;
    const { id = `change-${number}`, department = this.member.agent.id } = scripted;
    this.#write({ ...recordOf(scripted, id), number, department, ...fields });
    const head = { number, id, department };
    if ('event' in scripted) return { ...head, event: scripted.event };
    if ('presence' in scripted) return { ...head, presence: scripted.presence };
    return 'undo' in scripted ? { ...head, undo: scripted.undo } : { ...head, revise: scripted.revise };
  }

  #write(entry: LogEntry): void {
    this.#log.set(entry.number, { ...this.#log.get(entry.number), ...inDates(this.member, copyOf(entry)) });
  }

  #archive(entry: ArchiveEntry): void {
    const otherDeals = entry.lists.otherDeals?.map((each) => inDates(this.member, each as OtherDeals));
    this.draft.archived += 1;
    this.archive.push(copyOf(otherDeals ? { ...entry, lists: { otherDeals } } : entry));
  }

  #send(outgoing: Outgoing): void {
    const { draft } = this;
    const serial = Math.max(draft.leastSerial, (draft.sent[outgoing.to] ?? 0) + 1);
    draft.messagesSent += 1;
    draft.sent[outgoing.to] = serial;
    const from = this.member.agent.id;
    this.messages.push({ ...copyOf(outgoing), version: MESSAGE_VERSION, from, serial, minute: draft.minute });
  }

  #react(input: Input<unknown, unknown>): void {
    const { member, draft, nowMs } = this;
    const turn: Turn<unknown> = {
      nowMs,
      minute: draft.minute,
      random: () => nextRandom(draft.dice),
      send: (outgoing) => this.#send(outgoing),
      archive: (entry) => this.#archive(entry),
      log: (entry) => this.#write(entry),
      solve: (id, job, work) => void this.solves.push({ id, kind: member.agent.kind, job, work }),
      note: (text, fields = {}) => void this.notes.push({ text, fields }),
    };
    member.agent.react(draft.state, input, turn);
  }
}

interface Occasion {
  /** Where the clock is to stand, if it moves. */
  readonly minute?: number;
  readonly input?: Input<never, unknown>;
  /** Alters the record before the agent has its turns. */
  prepare?(draft: AgentRecord): void;
}

/** Hands the agent all that is due by the minute, and then the input. The record handed in is left as it was. */
export function applyInput(member: Member, record: AgentRecord, nowMs: number, occasion: Occasion): Step {
  const { minute = record.minute, input, prepare } = occasion;
  let effects = unchanged(record);
  const [next, changes] = produceWithPatches(record, (draft) => {
    prepare?.(draft as AgentRecord);
    const transition = new Transition(member, draft as AgentRecord, nowMs);
    transition.run(minute, input);
    const { messages, archive, solves, notes, taken } = transition;
    effects = { ...effects, messages, archive, solves, notes, taken };
  });
  return { ...effects, record: next, changes };
}
