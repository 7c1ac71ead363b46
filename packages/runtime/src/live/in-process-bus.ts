import type { ArchiveEntry, Status } from '@parley/protocol';
import type { Override } from '../overrides.ts';
import { type EventReport, type Receipt, unreachable } from '../reported-events.ts';
import {
  type Bus,
  beginsReading,
  type Delivery,
  type Entry,
  type FeedTopic,
  type FeedWatcher,
  type Journal,
  type Link,
  type Listener,
  MOST_INBOX_MESSAGES,
  MOST_KEPT_ASIDE,
} from './bus.ts';
import { FencedError } from './errors.ts';

interface Place {
  entries: Entry[];
  writes: number;
  archive: ArchiveEntry[];
  /** Unacknowledged deliveries by sender, oldest first. */
  readonly inbox: Map<string, Set<Delivery>>;
  readonly aside: { text: string; reason: string }[];
  status: Status | null;
  listening: { listener: Listener; others: Set<string> } | null;
}

function journalOf(agent: string, place: Place): Journal {
  const opened = [...place.entries];
  let { writes } = place;
  function refuseRival(): void {
    if (place.writes !== writes) throw new FencedError(agent);
  }
  return {
    read: async () => opened,
    confirmOwner: async () => refuseRival(),
    async append(entry) {
      refuseRival();
      if (entry.type === 'snapshot') place.entries = [];
      place.entries.push(entry);
      writes = ++place.writes;
    },
  };
}

function deliver(place: Place, sender: string, text: string): void {
  const lane = place.inbox.get(sender) ?? new Set();
  const delivery: Delivery = { text, sender, acknowledge: () => void lane.delete(delivery) };
  place.inbox.set(sender, lane.add(delivery));
  const [oldest] = lane;
  if (oldest && lane.size > MOST_INBOX_MESSAGES) lane.delete(oldest);
  place.listening?.listener.onDelivery(delivery);
}

/** A bus in this process's memory. Nothing outlives the process. */
export class InProcessBus implements Bus {
  private readonly places = new Map<string, Place>();
  private readonly watchers = new Set<FeedWatcher>();

  async open(agent: string, others: readonly string[]): Promise<Link> {
    const place = this.placeOf(agent);
    let listening: Place['listening'] = null;
    const known = new Set(others);
    const tellOf = (agents: Iterable<string>) => {
      for (const other of agents) {
        const { status } = this.placeOf(other);
        if (status) listening?.listener.onStatus(other, status);
      }
    };
    return {
      journal: journalOf(agent, place),
      listen: async (listener) => {
        listening = { listener, others: known };
        place.listening = listening;
        tellOf(known);
        for (const lane of place.inbox.values()) for (const delivery of lane) listener.onDelivery(delivery);
      },
      // Every sender is known here.
      expect() {},
      async meet(departments) {
        for (const each of departments) known.add(each);
        tellOf(departments);
      },
      send: async (message) => deliver(this.placeOf(message.to), agent, JSON.stringify(message)),
      extendArchive: async ({ first, entries }) => {
        if (place.archive.length === first) for (const entry of entries) place.archive.push(entry);
        return place.archive.length;
      },
      replaceArchive: async (entries) => {
        place.archive = [...entries];
      },
      publishStatus: async (status) => {
        place.status = status;
        for (const { listening: reader } of this.places.values()) {
          if (reader?.others.has(agent)) reader.listener.onStatus(agent, status);
        }
      },
      keepAside: async ({ text }, reason) => {
        if (place.aside.push({ text, reason }) > MOST_KEPT_ASIDE) place.aside.shift();
      },
      close: async () => {
        if (place.listening === listening) place.listening = null;
      },
    };
  }

  async readLatest(agent: string, from: 'snapshot' | 'account'): Promise<Entry[]> {
    const { entries } = this.placeOf(agent);
    return entries.slice(entries.findLastIndex((entry) => beginsReading(entry, from)));
  }

  async readArchive(agent: string): Promise<ArchiveEntry[]> {
    return [...this.placeOf(agent).archive];
  }

  isConnected(): boolean {
    return true;
  }

  async readStatus(agent: string): Promise<Status | null> {
    return this.placeOf(agent).status;
  }

  report(agent: string, report: EventReport | Override): Promise<Receipt> {
    const { listening } = this.placeOf(agent);
    return new Promise((resolve) =>
      listening ? listening.listener.onReport(report, resolve) : resolve(unreachable(agent)),
    );
  }

  tell(agent: string, topic: FeedTopic, content: object): void {
    for (const watcher of this.watchers) watcher(agent, topic, content);
  }

  /** Nothing is kept, so watching must begin before the agents do. */
  async watch(_departments: readonly string[], onFeed: FeedWatcher): Promise<() => void> {
    this.watchers.add(onFeed);
    return () => void this.watchers.delete(onFeed);
  }

  async close(): Promise<void> {
    this.places.clear();
  }

  private placeOf(agent: string): Place {
    const place = this.places.get(agent) ?? {
      entries: [],
      writes: 0,
      archive: [],
      inbox: new Map(),
      aside: [],
      status: null,
      listening: null,
    };
    this.places.set(agent, place);
    return place;
  }
}
