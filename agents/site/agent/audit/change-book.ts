import { isDeepStrictEqual } from 'node:util';
import { ChangeTrail } from '@parley/department';
import type { Observation } from '@parley/protocol';
import type { Machine, Order, Period, ShopProblem } from '../../model/index.ts';
import type { SiteEvent } from '../events.ts';
import type { SiteData } from '../site.ts';

export interface Taken {
  readonly id: string;
  readonly event: SiteEvent;
  /** From when it holds. */
  readonly minute: number;
  /** Its order as the data or an event had it then. */
  readonly listed?: Order;
  /** The event that had placed that order. */
  readonly placing?: string;
  /** Of a repair: the downtimes that it ended. */
  readonly ended?: readonly Period[];
}

const FIELDS = ['release', 'due', 'deadline', 'tardinessCost', 'earlinessCost', 'rejectionCost'] as const;

const operationIn = (order: Order | undefined, id?: string) =>
  order?.operations.find((each) => each.id === id);

/** An amendment holds in each thing that the data has not changed since. */
function amended(order: Order, now: Order, { event, listed }: Taken): Order {
  const isUnedited = (part: (each: Order | undefined) => unknown) =>
    isDeepStrictEqual(part(listed), part(now));
  const withOperations = (change: object, only?: string) => ({
    ...order,
    operations: order.operations.map((each) =>
      (only ?? each.id) === each.id ? { ...each, ...change } : each,
    ),
  });
  if (event.type === 'material') {
    if (
      !isUnedited(
        (each) => (event.operation === undefined ? each : operationIn(each, event.operation))?.release,
      )
    )
      return order;
    return {
      ...withOperations({ release: event.until }, event.operation),
      release: Math.min(order.release, event.until),
    };
  }
  if (event.type !== 'amend') return order;
  const fields = FIELDS.filter((field) => event[field] !== undefined && isUnedited((each) => each?.[field]));
  const hasDurations = event.durations && isUnedited((each) => operationIn(each, event.operation)?.durations);
  return {
    ...(hasDurations ? withOperations({ durations: event.durations }, event.operation) : order),
    ...Object.fromEntries(fields.map((field) => [field, event[field] ?? undefined])),
  };
}

function withHours(machine: Machine, { event, minute, ended = [] }: Taken): Machine {
  if (!('machine' in event) || event.machine !== machine.id) return machine;
  const { downtime, overtime = [] } = machine;
  if (event.type === 'breakdown')
    return { ...machine, downtime: [...downtime, { start: minute, end: minute + event.duration }] };
  if ('end' in event) {
    const period = { start: Math.max(minute, event.start), end: event.end };
    return { ...machine, [event.type]: [...(event.type === 'downtime' ? downtime : overtime), period] };
  }
  const isEnded = (each: Period) => ended.some((other) => isDeepStrictEqual(each, other));
  return { ...machine, downtime: downtime.map((each) => (isEnded(each) ? { ...each, end: minute } : each)) };
}

/** One site's data, and the events that its own log says are in force. */
export class ChangeBook {
  readonly #trail: ChangeTrail<SiteData, SiteEvent>;
  #taken: Taken[] = [];
  #void = new Set<string>();
  #rows: Map<string, Order>;
  /** The events that placed an order which the data has since taken over. */
  readonly #dropped = new Set<string>();

  constructor(problem: ShopProblem) {
    this.#trail = new ChangeTrail({ problem });
    this.#rows = new Map(problem.orders.map((order) => [order.id, order]));
  }

  get problem(): ShopProblem {
    return this.#trail.data.problem;
  }

  get inForce(): Taken[] {
    return this.#taken.filter(({ id }) => !this.#void.has(id));
  }

  /** Returns what the change comes to. */
  follow(change: Observation['changes'][number], minute: number) {
    const outcome = this.#trail.follow(change, minute);
    if (outcome.type === 'undone') this.#void.add(outcome.id);
    if (outcome.type === 'revised') {
      const rows = new Map(this.problem.orders.map((order) => [order.id, order]));
      for (const { id, event } of this.#taken)
        if ('revise' in change && event.type === 'order' && this.#rows.has(event.order.id))
          this.#dropped.add(id);
      this.#rows = rows;
    }
    if (outcome.type !== 'taken') return outcome;
    const { id, event } = outcome;
    const order = 'order' in event && typeof event.order === 'string' ? event.order : undefined;
    const listed = order === undefined ? undefined : this.listed(order);
    const placing = order === undefined ? undefined : this.#taken[this.#placing(order)]?.id;
    const isDown = ({ start, end }: Period) => start <= outcome.minute && outcome.minute < end;
    const ended =
      event.type === 'repaired'
        ? this.machines.find((each) => each.id === event.machine)?.downtime.filter(isDown)
        : [];
    this.#taken = [...this.#taken.filter((each) => each.id !== id), { ...outcome, listed, placing, ended }];
    this.#void.delete(id);
    return outcome;
  }

  /** The site that makes an order may turn a change down after its home site has taken it. */
  readLog(records: NonNullable<Observation['report']['changes']>): void {
    this.#void = new Set(
      records.flatMap(({ id, ignored, undone }) => (ignored !== undefined || undone ? id : [])),
    );
  }

  /** The ids of the orders that are wanted or cancelled. */
  get orders(): string[] {
    const placed = this.inForce.flatMap(({ id, event }) =>
      event.type === 'order' && !this.#dropped.has(id) ? event.order.id : [],
    );
    return [...new Set([...this.#rows.keys(), ...placed])];
  }

  /** When an order is undone, the refused one whose id it took is back. */
  #placing(order: string): number {
    return this.#taken.findLastIndex(
      ({ id, event }) => event.type === 'order' && event.order.id === order && !this.#void.has(id),
    );
  }

  listed(order: string): Order | undefined {
    const placing = this.#taken[this.#placing(order)];
    const isPlaced = placing?.event.type === 'order' && !this.#dropped.has(placing.id);
    return this.#rows.get(order) ?? (isPlaced ? placing.event.order : undefined);
  }

  /** Those since it was last placed. */
  eventsOn(order: string): Taken[] {
    const place = this.#placing(order);
    return this.#taken
      .slice(place + 1)
      .filter(({ placing }) => placing === this.#taken[place]?.id)
      .filter(({ id, event }) => !this.#void.has(id) && 'order' in event && event.order === order);
  }

  /** Undefined if it is withdrawn. */
  termsOf(order: string): Order | undefined {
    const listed = this.listed(order);
    return listed && this.eventsOn(order).reduce((terms, taken) => amended(terms, listed, taken), listed);
  }

  isClosed(order: string): boolean {
    return !this.listed(order) || this.eventsOn(order).some(({ event }) => event.type === 'cancel');
  }

  get machines(): Machine[] {
    return this.problem.machines.map((listed) => this.inForce.reduce(withHours, listed));
  }
}
