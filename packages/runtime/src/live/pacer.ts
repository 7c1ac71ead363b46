import { isDeepStrictEqual } from 'node:util';
import { type Pace, paceOf, type Status } from '@parley/protocol';
import type { Link } from './bus.ts';

/** Tells the others where this agent stands, and works out from their statuses where the clock should be. */
export class Pacer {
  private readonly others = new Map<string, Status>();
  private heardNews = false;
  /** Null until this run has published one: a status from before a restart says nothing of the present. */
  own: Status | null = null;

  constructor(
    private readonly declared: readonly string[],
    private readonly link: Link,
  ) {}

  pace(): Pace {
    if (!this.own) return { minute: null, settled: false };
    return paceOf(this.declared, [this.own, ...this.others.values()]);
  }

  hear(agent: string, status: Status | null): void {
    this.heardNews ||= !isDeepStrictEqual(status, this.others.get(agent));
    if (status) this.others.set(agent, status);
    else this.others.delete(agent);
  }

  /** For a status that is stored already. */
  async publish(status: Status): Promise<void> {
    if (isDeepStrictEqual(status, this.own)) return;
    await this.link.publishStatus(status);
    this.own = status;
  }

  /** A department in an account of its own has no record of statuses from before its first start. */
  async repeatForLatecomers(): Promise<void> {
    const mayBeMissed = this.heardNews || !this.pace().settled;
    this.heardNews = false;
    if (this.own && mayBeMissed) await this.link.publishStatus(this.own);
  }
}
