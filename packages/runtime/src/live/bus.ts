import type { ArchiveEntry, Message } from '@parley/protocol';
import type { Patch } from 'immer';
import type { Basis } from '../basis.ts';
import type { Override } from '../overrides.ts';
import type { AgentRecord, LiveStatus as Status } from '../record.ts';
import type { EventReport, Receipt } from '../reported-events.ts';
import type { Account } from '../result.ts';

/** What one write adds to an agent's archive, whose entries are numbered from 0. */
export interface Bundle {
  readonly first: number;
  readonly entries: readonly ArchiveEntry[];
}

export const endOf = ({ first, entries }: Bundle): number => first + entries.length;

interface EntryBase {
  /** It is moved to the archive before the next write, so only the last write's can be missing there. */
  readonly bundle: Bundle;
  /** Messages to send once this entry is stored. A snapshot also lists earlier ones that are still unsent. */
  readonly messages: readonly Message[];
  /** The account as of this entry, less the archive. Every snapshot has one, and so has every entry that leaves the agent idle. */
  readonly account: Account | null;
}

export interface Snapshot extends EntryBase {
  readonly type: 'snapshot';
  readonly basis: Basis;
  /** The further agents of its department. */
  readonly crew: readonly string[];
  readonly record: AgentRecord;
  /** The formats from which the agent has yet to migrate its own state, in order. It does so at its next start. */
  readonly stateMigrationsDue?: readonly number[];
}

interface Change extends EntryBase {
  readonly type: 'change';
  readonly changes: readonly Patch[];
  /** By peer, the first serial of the earlier messages that were still unsent. */
  readonly unsentFrom: readonly (readonly [peer: string, serial: number])[];
}

/** One write. It is stored whole or not at all. */
export type Entry = Snapshot | Change;

export const beginsReading = (entry: Entry, from: 'snapshot' | 'account'): boolean =>
  from === 'snapshot' ? entry.type === 'snapshot' : entry.account !== null;

export interface Journal {
  /** The last snapshot and all after it, as they stood when the link was opened. */
  read(): Promise<Entry[]>;
  /** Throws `FencedError` if anyone else has written meanwhile. A snapshot drops what came before it. */
  append(entry: Entry): Promise<void>;
  /** Throws as `append` would, without writing. */
  confirmOwner(): Promise<void>;
}

export interface Delivery {
  readonly text: string;
  /** Who the bus says sent it, whatever the text claims. Null for a name that is not known here. */
  readonly sender: string | null;
  acknowledge(): void;
}

export interface Listener {
  onDelivery(delivery: Delivery): void;
  /** Null stands for a status that could not be read. */
  onStatus(agent: string, status: Status | null): void;
  onReport(report: EventReport | Override, answer: (receipt: Receipt) => void): void;
}

/** What an agent shares with monitors. The bus keeps the recent `log`, and the last `pulse` and `plan` of each agent. */
export type FeedTopic = 'log' | 'pulse' | 'plan';

export type FeedWatcher = (agent: string, topic: FeedTopic, content: unknown) => void;

/** One agent's place on a bus. */
export interface Link {
  readonly journal: Journal;
  /** Unacknowledged deliveries come again, at the latest to the agent's next link. */
  listen(listener: Listener): Promise<void>;
  /** From now on it also knows these as senders. */
  expect(agents: readonly string[]): void;
  /** Likewise, and its listener hears their statuses. */
  meet(departments: readonly string[]): Promise<void>;
  /** One attempt. After any error but `UnsendableError` another may succeed. */
  send(message: Message): Promise<void>;
  /** Stores the bundle if the archive ends just before it, so a repeat is dropped. Gives the archive's length. */
  extendArchive(bundle: Bundle): Promise<number>;
  replaceArchive(entries: readonly ArchiveEntry[]): Promise<void>;
  publishStatus(status: Status): Promise<void>;
  keepAside(delivery: Delivery, reason: string): Promise<void>;
  /** Also ends any wait for the broker. */
  close(): Promise<void>;
}

/** What carries and stores one system's data. All that it reads is in the present format. */
export interface Bus {
  /** `others` are the agents whose messages and statuses this one expects. */
  open(agent: string, others: readonly string[]): Promise<Link>;
  /** The end of a journal, from its last snapshot or account on. Empty if none is in reach. Read-only. */
  readLatest(agent: string, from: 'snapshot' | 'account'): Promise<Entry[]>;
  readArchive(agent: string): Promise<ArchiveEntry[]>;
  isConnected(): boolean;
  readStatus(agent: string): Promise<Status | null>;
  /** One attempt, which the agent answers once it has stored it. */
  report(agent: string, report: EventReport | Override): Promise<Receipt>;
  tell(agent: string, topic: FeedTopic, content: object): void;
  /** Resolves to the way to stop. */
  watch(departments: readonly string[], onFeed: FeedWatcher): Promise<() => void>;
  close(): Promise<void>;
}

/** From each sender. Beyond this the oldest goes, and the protocol repeats what still matters. */
export const MOST_INBOX_MESSAGES = 1_000;

export const MOST_KEPT_ASIDE = 100;
