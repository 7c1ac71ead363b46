import type { ArchiveEntry, LogEntry, Report } from '@parley/protocol';

/** One place in a report: a list with archived items, or an object on the way to one. */
interface Shelf {
  readonly items: unknown[];
  readonly below: Map<string, Shelf>;
  /** Auditors skip what is the very same object as before, so an unchanged part must stay so. */
  last: { readonly own: unknown; readonly merged: unknown } | null;
}

const newShelf = (): Shelf => ({ items: [], below: new Map(), last: null });

function mergeAnew({ items, below }: Shelf, own: unknown): unknown {
  if (below.size === 0) return items.concat(own ?? []);
  const fields = (own ?? {}) as Record<string, unknown>;
  const merged = [...below].map(([key, shelf]) => [key, merge(shelf, fields[key])]);
  return { ...fields, ...Object.fromEntries(merged) };
}

function merge(shelf: Shelf, own: unknown): unknown {
  if (!shelf.last || shelf.last.own !== own) shelf.last = { own, merged: mergeAnew(shelf, own) };
  return shelf.last.merged;
}

/** What one agent has archived, ready to be put back into its reports. It needs none of the agent's code. */
export class Archive {
  readonly #root = newShelf();
  /** By number: where a change's record lies. */
  readonly #changes = new Map<number, { department: string; place: number }>();

  constructor(entries: readonly ArchiveEntry[] = []) {
    this.add(entries);
  }

  add(entries: readonly ArchiveEntry[]): void {
    for (const { report, lists, log = [] } of entries) {
      for (const entry of log) this.#log(entry);
      for (const [path, items] of Object.entries(lists)) {
        const shelf = this.#open([report, ...path.split('.')]);
        for (const item of items) shelf.items.push(item);
      }
    }
  }

  /** Each list gets its archived items, oldest first, in front of its own. */
  mergedInto(reports: readonly Report[]): Report[] {
    return reports.map((report) => {
      const shelf = this.#root.below.get(report.id);
      return shelf ? (merge(shelf, report) as Report) : report;
    });
  }

  #log({ number, department: named = '', isRefused: _, isKept: __, ...fields }: LogEntry): void {
    const known = this.#changes.get(number);
    const department = known?.department ?? named;
    const { items } = this.#open([department, 'changes']);
    const place = known?.place ?? items.length;
    items[place] = { ...(items[place] as object | undefined), ...fields };
    this.#changes.set(number, { department, place });
  }

  #open(keys: readonly string[]): Shelf {
    let shelf = this.#root;
    for (const key of keys) {
      const next = shelf.below.get(key) ?? newShelf();
      shelf.below.set(key, next);
      next.last = null;
      shelf = next;
    }
    return shelf;
  }
}
