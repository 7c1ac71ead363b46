import type { Draw } from './draw.ts';

/** A made-up shop, as far as drawing changes of it goes. */
interface Shop {
  readonly machines: readonly { readonly id: string }[];
  readonly transport: readonly object[];
  readonly orders: readonly {
    readonly id: string;
    readonly operations: readonly { readonly durations: object }[];
  }[];
}

type DrawOrder = (id: string, machines: readonly string[]) => Shop['orders'][number];

/** Draws one site's changes in the order of their minutes, so that each names only what the site can have by then. */
export class SiteChanges {
  readonly #ids: string[] = [];
  readonly #orders: Shop['orders'][number][];
  /** A revision may remove the others, and its undoing may be refused. */
  #machines: string[];

  constructor(
    private readonly draw: Draw,
    private shop: Shop,
    private readonly drawOrder: DrawOrder,
  ) {
    this.#orders = [...shop.orders];
    this.#machines = shop.machines.map(({ id }) => id);
  }

  /** `guests` are other sites' orders, which this one may be making. */
  next(at: number, id: string, guests: readonly string[]): object {
    const { draw } = this;
    const kinds = [
      () => this.#request(id),
      () => this.#hours(at),
      () => this.#revision(at, id),
      () => this.#progress(at, { machine: draw.oneOf(...this.#machines) }),
      ...(guests.length > 0 ? [() => this.#work(at, draw.oneOf(...guests), 1)] : []),
      ...(this.#orders.length > 0
        ? [() => this.#terms(), () => this.#ownWork(at), () => this.#ownWork(at)]
        : []),
      ...this.#ids
        .slice(-2)
        .map((last) => () => ({ type: 'undo', event: draw.oneOf(last, last, draw.oneOf(...this.#ids)) })),
    ];
    const event = draw.oneOf(...kinds)();
    this.#ids.push(id);
    return { at, id, ...event };
  }

  #request(id: string): object {
    const { draw } = this;
    const order = { ...this.drawOrder(`N-${id}`, this.#machines), deadline: draw.sometimes(draw.below(41)) };
    const type = draw.oneOf('order', 'order', 'order', 'quote');
    if (type === 'order') this.#orders.push(order);
    return { type, order };
  }

  #hours(at: number): object {
    const { draw } = this;
    const start = at + draw.below(12);
    return {
      machine: draw.oneOf(...this.#machines),
      ...draw.oneOf(
        { type: 'breakdown', duration: draw.between(1, 9) },
        { type: 'breakdown', duration: draw.between(5, 25) },
        { type: 'repaired' },
        { type: draw.oneOf('downtime', 'overtime'), start, end: start + draw.between(1, 9) },
      ),
    };
  }

  #progress(at: number, about: object): object {
    const { draw } = this;
    const report = draw.oneOf(
      { type: 'started' },
      { type: 'finished' },
      { type: 'overrun', minutes: draw.between(1, 9) },
    );
    return { ...report, ...about, time: draw.sometimes(draw.between(Math.max(0, at - 6), at)) };
  }

  #ownWork(at: number): object {
    const { id, operations } = this.draw.oneOf(...this.#orders);
    return this.#work(at, id, operations.length);
  }

  #work(at: number, order: string, operations: number): object {
    const { draw } = this;
    const about = { order, operation: String(draw.between(1, operations)) };
    return draw.oneOf(
      this.#progress(at, about),
      this.#progress(at, about),
      { type: draw.oneOf('pin', 'pin', 'unpin'), ...about },
      { type: draw.oneOf('scrap', 'rework'), ...about },
      { type: draw.oneOf('scrap', 'unpin'), order },
    );
  }

  #terms(): object {
    const { draw } = this;
    const { id: order, operations } = draw.oneOf(...this.#orders);
    const operation = String(draw.between(1, operations.length));
    const amendment = draw.oneOf(
      { due: draw.below(31), tardinessCost: draw.sometimes(9) },
      { release: draw.below(21) },
      { deadline: draw.oneOf(null, draw.between(10, 60)) },
      { operation, durations: { [draw.oneOf(...this.#machines)]: draw.below(9) } },
    );
    return {
      order,
      ...draw.oneOf(
        { type: 'amend', ...amendment },
        { type: 'material', until: draw.below(31), operation: draw.sometimes(operation) },
        // The first order may be a part in a chain, which cannot be cancelled.
        order === 'J0' ? { type: 'amend', ...amendment } : { type: 'cancel' },
      ),
    };
  }

  /** The next export, and sometimes other machines. It may list an order that came by event. */
  #revision(at: number, id: string): object {
    const { draw, shop } = this;
    const gone = this.#machines.length > 1 && draw.below(3) === 0 ? this.#machines.pop() : undefined;
    const fresh = (name: string) => ({ ...this.drawOrder(name, this.#machines), rejectionCost: undefined });
    const needs = ({ operations }: Shop['orders'][number], machines: readonly string[]) =>
      operations.every(({ durations }) =>
        Object.keys(durations).every((machine) => machines.includes(machine)),
      );
    const kept = shop.machines.filter((machine) => machine.id !== gone);
    const machines = [
      ...kept.map((machine) => ({
        ...machine,
        ...draw.oneOf(
          {},
          {},
          { downtime: [{ start: Math.max(0, at - 2), end: at + draw.between(1, 9) }] },
          {
            cycle: draw.sometimes({ minutes: 14, working: [{ start: 3, end: 13 }] }),
            setupMinutes: draw.below(3),
          },
        ),
      })),
      ...(draw.below(4) === 0 ? [{ id: `M-${id}` }] : []),
    ];
    const ids = machines.map((machine) => machine.id);
    const reported = this.#orders.filter(
      (order) => order.id.startsWith('N-') && !shop.orders.some((row) => row.id === order.id),
    );
    const added = draw.few(0, 2, (place) => this.drawOrder(`R-${id}-${place}`, ids));
    const orders = [
      ...shop.orders.flatMap((row) =>
        draw.oneOf(row, row, [], { ...row, due: draw.below(31) }, fresh(row.id)),
      ),
      ...reported.flatMap((order) => draw.oneOf([], { ...order, deadline: undefined })),
      ...added,
    ].filter((order) => needs(order, ids));
    this.#orders.push(...added.filter((order) => orders.includes(order)));
    this.shop = { ...shop, machines, orders, transport: gone ? [] : shop.transport };
    return { type: 'revise', data: this.shop };
  }
}
