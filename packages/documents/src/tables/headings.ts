import type { RecordShape, Shape } from '../document/shape.ts';

/** Case, spaces and punctuation mean nothing in a heading. */
export const bare = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** `maxHours` as `max hours`. */
export const words = (key: string): string => key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

const MOST_LENGTH = 200;

/** Other headings by key, the likeliest first. */
export type Aliases = Readonly<Record<string, readonly string[]>>;

export interface Column {
  /** Its heading as Parley writes it. */
  readonly name: string;
  /** From the row to its value. */
  readonly path: readonly string[];
  readonly shape: Shape;
}

/** A record spreads over several columns, such as `max hours` and `max hours weight`. */
function spread(name: string, path: readonly string[], shape: Shape): Column[] {
  const own = { name, path, shape };
  if (shape.form !== 'record') return [own];
  return [
    own,
    ...[...shape.fields].flatMap(([key, field]) => spread(`${name} ${words(key)}`, [...path, key], field)),
  ];
}

/** The columns that a table of `shape` may have. */
export class Headings {
  readonly columns: readonly Column[];
  readonly required: readonly string[];
  readonly #byHeading: ReadonlyMap<string, Column>;

  constructor(
    readonly shape: RecordShape,
    private readonly aliases: Aliases = {},
    /** For columns that no key stands behind. */
    private readonly other?: (heading: string) => Column | undefined,
  ) {
    this.columns = [...shape.fields].flatMap(([key, field]) => spread(words(key), [key], field));
    this.required = shape.required.map(words);
    this.#byHeading = new Map(this.columns.map((column) => [bare(column.name), column]));
  }

  /** The column under each heading of a row. */
  match(headings: readonly string[]): (Column | undefined)[] {
    const found = headings.map((heading) => (heading.length > MOST_LENGTH ? undefined : this.#find(heading)));
    const unknown = headings.map((heading, at) => (found[at] ? '' : bare(heading.slice(0, MOST_LENGTH))));
    for (const [key, others] of Object.entries(this.aliases)) {
      const column = this.#byHeading.get(bare(key));
      for (const other of column ? others.map(bare) : []) {
        const at = unknown.indexOf(other);
        // Beside "id", "name" is something else; beside "due", "due date" is a second one.
        if (at >= 0 && (!found.includes(column) || other.startsWith(bare(key)))) found[at] ??= column;
      }
    }
    return found;
  }

  #find(heading: string): Column | undefined {
    const unit = /hours/i.test(heading) ? /[([](h|hrs|hours)[)\]]$/i : /[([](min|mins|minutes|[€$£])[)\]]$/i;
    return (
      this.#findKeyed(heading) ??
      this.#byHeading.get(bare(heading.replace(unit, ''))) ??
      this.other?.(heading)
    );
  }

  /** Such as `max shifts (N) weight`, with or without the brackets. */
  #findKeyed(heading: string): Column | undefined {
    for (const { name, path, shape } of this.columns) {
      if (shape.form !== 'map') continue;
      const start = new RegExp(`^${name.replaceAll(' ', '[\\s_.-]*')}(?![a-z])[\\s_.:]*`, 'i').exec(heading);
      if (start === null || start[0] === heading) continue;
      const rest = heading.slice(start[0].length);
      const [, id = rest, tail = ''] =
        /^\((.+)\)([^)]*)$/.exec(rest) ?? /^(.+?)[\s_.]+(weight)$/i.exec(rest) ?? [];
      const own = `${name} (${id.trim()})`;
      return spread(own, [...path, id.trim()], shape.item).find(
        (each) => bare(each.name.slice(own.length)) === bare(tail),
      );
    }
    return undefined;
  }
}
