import type { Entry, Journal } from '../live/bus.ts';
import { causeOf, FencedError, StoredStateError } from '../live/errors.ts';
import { isStoredPart, type Part, splitToFit } from './parts.ts';
import { persist } from './persist.ts';
import type { JournalPlace } from './read-journal.ts';
import { lastMessageAt, nullIfAbsent } from './streams.ts';

/** A journal on one subject of its own stream. Each message is a compare-and-set on the one before it. */
export class NatsJournal implements Journal {
  constructor(
    private readonly place: JournalPlace,
    private readonly opened: Entry[],
    private lastSequence: number,
    private readonly signal: AbortSignal,
  ) {}

  async read(): Promise<Entry[]> {
    return this.opened;
  }

  async append(entry: Entry): Promise<void> {
    const { connection, address } = this.place;
    let firstSequence: number | undefined;
    for (const part of splitToFit(entry, connection)) {
      this.lastSequence = await persist(connection, this.signal, () => this.write(part));
      firstSequence ??= this.lastSequence;
    }
    if (entry.type !== 'snapshot' || firstSequence === undefined || firstSequence === 1) return;
    await connection.manager.streams.purge(address.stream, { seq: firstSequence }).catch((error: unknown) => {
      connection.log.warn({ reason: causeOf(error) }, 'old journal entries stay until the next snapshot');
    });
  }

  async confirmOwner(): Promise<void> {
    const { connection, address } = this.place;
    const info = await persist(connection, this.signal, () =>
      connection.manager.streams.info(address.stream).catch(nullIfAbsent),
    );
    this.expectEndAt(info?.state.last_seq ?? 0);
  }

  private async write(part: Part): Promise<number> {
    const { connection, address } = this.place;
    try {
      const expect = { lastSubjectSequence: this.lastSequence };
      const { seq } = await connection.client.publish(address.subject, part.data, {
        headers: part.headers,
        expect,
      });
      return seq;
    } catch (error) {
      // A write can be stored although its answer is lost, and its repeat then looks like a conflict.
      const last = await lastMessageAt(connection, address);
      if (last && isStoredPart(last, part)) return last.seq;
      this.expectEndAt(last?.seq ?? 0);
      throw error;
    }
  }

  private expectEndAt(sequence: number): void {
    const { agent } = this.place;
    if (sequence > this.lastSequence) throw new FencedError(agent);
    if (sequence < this.lastSequence) {
      throw new StoredStateError(
        `The broker has lost state that it had stored for agent "${agent}". ` +
          'Check that it was restarted with the same store folder.',
      );
    }
  }
}
