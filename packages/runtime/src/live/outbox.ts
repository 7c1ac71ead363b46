import { setTimeout as sleep } from 'node:timers/promises';
import type { Message } from '@parley/protocol';
import type { Logger } from 'pino';
import type { Link } from './bus.ts';
import { causeOf, UnsendableError } from './errors.ts';

/** Beyond this the oldest goes. The protocol repeats what still matters. */
const MOST_UNSENT_PER_PEER = 1_000;
const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 2_000;

/** Stored messages on their way out, in one lane for each peer so that an absent peer delays no other. */
export class Outbox {
  private readonly lanes = new Map<string, Message[]>();
  private closed = false;

  constructor(
    private readonly link: Link,
    private readonly log: Logger,
  ) {}

  unsent(): Message[] {
    return [...this.lanes.values()].flat();
  }

  unsentFrom(): [peer: string, serial: number][] {
    return [...this.lanes].flatMap(([peer, [first]]) => (first ? [[peer, first.serial]] : []));
  }

  add(message: Message): void {
    const lane = this.lanes.get(message.to);
    if (!lane) void this.drain(message.to, [message]);
    else if (lane.push(message) > MOST_UNSENT_PER_PEER) lane.shift();
  }

  close(): void {
    this.closed = true;
  }

  private async drain(peer: string, lane: Message[]): Promise<void> {
    this.lanes.set(peer, lane);
    let failures = 0;
    for (let message = lane[0]; message && !this.closed; message = lane[0]) {
      if (await this.isDealtWith(message)) {
        failures = 0;
        // A full lane may have dropped it meanwhile.
        if (lane[0] === message) lane.shift();
        continue;
      }
      if (this.closed) break;
      if (failures === 0) this.log.info({ peer }, 'peer has no inbox in reach; its messages wait');
      const pauseMs = Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS * 2 ** failures++);
      await sleep(pauseMs, undefined, { ref: false });
    }
    if (lane.length === 0) this.lanes.delete(peer);
  }

  private async isDealtWith(message: Message): Promise<boolean> {
    try {
      await this.link.send(message);
    } catch (error) {
      if (!(error instanceof UnsendableError)) return false;
      const negotiation = 'negotiation' in message ? message.negotiation : undefined;
      this.log.error(
        { peer: message.to, type: message.type, negotiation, reason: causeOf(error) },
        'message dropped',
      );
    }
    return true;
  }
}
