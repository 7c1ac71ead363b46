import type { ConsumerMessages } from '@nats-io/jetstream';
import type { Message, Status } from '@parley/protocol';
import type { Bundle, Delivery, Entry, Journal, Link, Listener } from '../live/bus.ts';
import { UnsendableError } from '../live/errors.ts';
import { overrideSchema } from '../overrides.ts';
import {
  eventReportSchema,
  MOST_REPORT_BYTES,
  type Receipt,
  refusal,
  revisionReportSchema,
} from '../reported-events.ts';
import type { Connection } from './connection.ts';
import { type Names, tokenOf } from './names.ts';
import { extendArchive } from './nats-archive.ts';
import { NatsJournal } from './nats-journal.ts';
import { persist } from './persist.ts';
import type { JournalPlace } from './read-journal.ts';
import { unpackRevision } from './send-report.ts';
import type { StatusBoard } from './status-board.ts';
import { INBOX_CONSUMER } from './streams.ts';

/** Headers count towards the broker's limit. */
const HEADER_ALLOWANCE_BYTES = 512;
const MOST_CHARACTERS_KEPT_ASIDE = 16_384;
/** A pull that the broker has forgotten is noticed within about this long. */
const PULL_EXPIRY_MS = 10_000;
/** With these in the usual log, both sides of an award can be traced by its negotiation's id. */
const BINDING_TYPES: readonly Message['type'][] = ['DefinitiveAccept', 'Confirmed', 'Lapsed'];

export class NatsLink implements Link {
  readonly journal: Journal;
  private readonly connection: Connection;
  private readonly agent: string;
  private readonly closing = new AbortController();
  /** By subject. */
  private readonly senders = new Map<string, string>();
  private onStatus: Listener['onStatus'] | undefined;
  private deliveries: ConsumerMessages | undefined;

  constructor(
    place: JournalPlace,
    stored: { entries: Entry[]; lastSequence: number },
    private readonly names: Names,
    private others: readonly string[],
    private readonly statuses: StatusBoard,
  ) {
    this.connection = place.connection;
    this.agent = place.agent;
    this.journal = new NatsJournal(place, stored.entries, stored.lastSequence, this.closing.signal);
    this.expect(others);
  }

  expect(agents: readonly string[]): void {
    for (const other of agents) this.senders.set(this.names.inbox(this.agent, other).subject, other);
  }

  async meet(departments: readonly string[]): Promise<void> {
    this.expect(departments);
    this.others = [...new Set([...this.others, ...departments])];
    if (this.onStatus) await this.statuses.follow(departments, this.onStatus, this.closing.signal);
  }

  async listen({ onDelivery, onStatus, onReport }: Listener): Promise<void> {
    const { connection, names, agent, senders } = this;
    const { signal } = this.closing;

    const consumer = await persist(connection, signal, () =>
      connection.client.consumers.get(names.inbox(agent).stream, INBOX_CONSUMER),
    );
    signal.throwIfAborted();
    this.deliveries = await consumer.consume({
      expires: PULL_EXPIRY_MS,
      callback: (message) =>
        onDelivery({
          text: message.string(),
          sender: senders.get(message.subject) ?? null,
          acknowledge: () => message.ack(),
        }),
    });
    this.listenForReports(names.events(agent), eventReportSchema, onReport);
    this.listenForReports(names.overrides(agent), overrideSchema, onReport);
    this.listenForReports(names.revisions(agent), revisionReportSchema, onReport);
    this.onStatus = onStatus;
    await this.statuses.follow(this.others, onStatus, signal);
  }

  private listenForReports(
    subject: string,
    schema: typeof eventReportSchema | typeof overrideSchema | typeof revisionReportSchema,
    onReport: Listener['onReport'],
  ): void {
    const { core } = this.connection;
    const subscription = core.subscribe(subject, {
      callback(error, request) {
        const answer = (receipt: Receipt) =>
          void (core.isClosed() || request.respond(JSON.stringify(receipt)));
        if (error) return;
        try {
          if (schema === revisionReportSchema) onReport(schema.parse(unpackRevision(request.data)), answer);
          else if (request.data.length > MOST_REPORT_BYTES)
            answer(refusal(`The event has more than ${MOST_REPORT_BYTES} bytes.`));
          else onReport(schema.parse(request.json()), answer);
        } catch {
          answer(
            refusal(`A report must be JSON with these fields: ${Object.keys(schema.shape).join(', ')}.`),
          );
        }
      },
    });
    this.closing.signal.addEventListener('abort', () => subscription.unsubscribe());
  }

  async send(message: Message): Promise<void> {
    const data = Buffer.from(JSON.stringify(message));
    const limitBytes = (this.connection.core.info?.max_payload ?? Infinity) - HEADER_ALLOWANCE_BYTES;
    if (data.length > limitBytes) {
      throw new UnsendableError(`it has ${data.length} bytes, and the broker takes ${limitBytes}`);
    }
    await this.connection.client.publish(this.names.inbox(message.to, this.agent).subject, data, {
      // A stream drops repeats by id alone, whoever sent them.
      msgID: `${tokenOf(this.agent)}.${message.serial}`,
    });
    const { type, to: peer } = message;
    const negotiation = 'negotiation' in message ? message.negotiation : undefined;
    const level = BINDING_TYPES.includes(type) ? 'info' : 'debug';
    this.connection.log[level]({ agent: this.agent, peer, type, negotiation }, 'message sent');
  }

  async replaceArchive(entries: Bundle['entries']): Promise<void> {
    await this.extendArchive({ first: 0, entries }, true);
  }

  extendArchive(bundle: Bundle, replaces = false): Promise<number> {
    const { connection, agent, names } = this;
    const place = { connection, agent, address: names.archive(agent) };
    return persist(connection, this.closing.signal, () => extendArchive(place, bundle, replaces));
  }

  async publishStatus(status: Status): Promise<void> {
    await persist(this.connection, this.closing.signal, () =>
      this.connection.client.publish(this.names.status(this.agent).subject, JSON.stringify(status)),
    );
  }

  async keepAside({ sender, text }: Delivery, reason: string): Promise<void> {
    const kept = { sender, reason, text: text.slice(0, MOST_CHARACTERS_KEPT_ASIDE) };
    await this.connection.client.publish(this.names.aside(this.agent).subject, JSON.stringify(kept));
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.deliveries?.stop();
  }
}
