import { paceOf, parseMessage } from '../src/index.ts';
import { Trader } from './trader.ts';

const HOUSEKEEPING = ['Ping', 'Pong'];

function lineOf({ from, to, type, bid, reason, toBeat }) {
  const detail = bid?.price ?? toBeat ?? (type === 'Decline' ? reason : undefined);
  return `${from} -> ${to} ${type}${detail === undefined ? '' : ` ${detail}`}`;
}

/** Traders, the messages between them and a clock. A test decides what arrives, and reads what did. */
export class Table {
  nowMs = 0;
  underWay = [];
  delivered = [];
  #lines = [];
  #serial = 0;

  constructor(options) {
    const ids = Object.keys(options);
    const peersOf = (id) => ids.filter((other) => other !== id);
    this.traders = Object.fromEntries(
      ids.map((id) => [id, new Trader(id, peersOf(id), { ...options[id], wants: {} })]),
    );
    for (const id of ids) this.act(id, (negotiator) => negotiator.planChanged());
    this.run();
    for (const id of ids) this.traders[id].wants = options[id].wants ?? {};
    for (const id of ids) this.act(id);
  }

  act(id, action) {
    const trader = this.traders[id];
    trader.act(this.nowMs, action);
    for (const message of trader.outbox.splice(0))
      this.underWay.push({ ...message, version: 1, from: id, serial: ++this.#serial, minute: 0 });
  }

  deliver(message) {
    if (!HOUSEKEEPING.includes(message.type)) this.#lines.push(lineOf(message));
    this.delivered.push(message);
    this.act(message.to, (negotiator) => negotiator.receive(parseMessage(message)));
  }

  /** A message that `from` had no business to send, in an envelope that is in order. */
  slipIn(from, to, body) {
    const { planVersion } = this.traders[from].state;
    const envelope = { version: 1, serial: ++this.#serial, minute: 0, planVersion, heard: 0, oldestOpen: 0 };
    this.deliver({ ...envelope, from, to, ...body });
  }

  /** Delivers in order until nothing is left. Messages that `withhold` picks are returned instead. */
  run(withhold = () => false) {
    const withheld = [];
    while (this.underWay.length > 0) {
      const message = this.underWay.shift();
      if (withhold(message)) withheld.push(message);
      else this.deliver(message);
    }
    return withheld;
  }

  /** Lets time pass, with every timer and every message that follows from one. */
  wait(durationMs, withhold) {
    const endMs = this.nowMs + durationMs;
    for (;;) {
      this.run(withhold);
      const wakes = Object.values(this.traders).map((trader) => trader.wakeAtMs() ?? Infinity);
      if (Math.min(...wakes) > endMs) break;
      this.nowMs = Math.max(this.nowMs, Math.min(...wakes));
      this.act(Object.keys(this.traders)[wakes.indexOf(Math.min(...wakes))]);
    }
    this.nowMs = endMs;
  }

  /** What has arrived since the last look. */
  transcript = () => this.#lines.splice(0);

  isSettled() {
    const statuses = Object.values(this.traders).map((trader) => trader.status());
    return paceOf(Object.keys(this.traders), statuses).settled;
  }
}

export const ofType = (type) => (message) => message.type === type;
export const involving = (id) => (message) => message.from === id || message.to === id;
