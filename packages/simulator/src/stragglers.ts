import { BEFORE_START } from '@parley/protocol';
import type { SimulatedHost } from './simulated-host.ts';

/** Keeps track of who holds the system up, so that all statuses are read only when it may be at rest. */
export class Stragglers {
  minute = BEFORE_START;
  readonly #busy = new Set<SimulatedHost>();
  readonly #down = new Set<SimulatedHost>();

  get areAnyBusy(): boolean {
    return this.#busy.size > 0;
  }

  get areAnyDown(): boolean {
    return this.#down.size > 0;
  }

  hear(host: SimulatedHost): void {
    const { idle, minute } = host.status;
    if (idle && minute >= this.minute) this.#busy.delete(host);
    else this.#busy.add(host);
    if (host.isDown) this.#down.add(host);
    else this.#down.delete(host);
  }

  /** Each counts as busy until it is heard to be idle at that minute. */
  expect(hosts: readonly SimulatedHost[], minute: number): void {
    this.minute = minute;
    for (const host of hosts) this.hear(host);
  }
}
