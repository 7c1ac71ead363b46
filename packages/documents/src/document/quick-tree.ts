import { FAILSAFE_SCHEMA, load, Type } from 'js-yaml';
import { parse } from 'yaml';
import { LIMITS } from '../limits.ts';
import { childOf, type Tree } from './tree.ts';

/** Anchors, aliases, tags, directives and merge keys, or text that looks like them. */
const UNUSUAL_SYNTAX = /(?:^|[\s[{,])[&*!%?]|<<|\u00A0/;

/** A scalar without quotes, which YAML types by its looks. */
class Bare {
  constructor(readonly text: string) {}

  /** The parser names a key by this, unless it takes the object for a mapping. */
  get [Symbol.toStringTag](): string {
    return 'Bare';
  }

  toString(): string {
    return this.text;
  }

  get value(): unknown {
    const { text } = this;
    if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
    return /^([-+.\d][\w.+-]*|~|null|true|True|TRUE|false|False|FALSE)$/.test(text) ? parse(text) : text;
  }
}

const schema = FAILSAFE_SCHEMA.extend({
  implicit: [new Type('bare', { kind: 'scalar', construct: (text: string) => new Bare(text) })],
});

/** A place in the file, whose line is looked up only if a fault needs it. */
class Place {
  constructor(
    private readonly parent: Place | (() => Tree),
    private readonly step: string | number,
  ) {}

  get line(): number {
    return this.#exact().line;
  }

  #exact(): Tree {
    if (typeof this.parent === 'function') return this.parent();
    const above = this.parent.#exact();
    return childOf(above, this.step) ?? above;
  }
}

function treeOf(found: unknown, place: Place, depth: number): Tree {
  if (depth > LIMITS.nesting) throw new RangeError('nested too deeply');
  if (found instanceof Bare)
    return Object.assign(place, { form: 'leaf', value: found.value, text: found.text } as const);
  if (typeof found !== 'object' || found === null) {
    const text = String(found ?? '');
    return Object.assign(place, { form: 'leaf', value: text, text } as const);
  }
  const below = (item: unknown, step: string | number) => treeOf(item, new Place(place, step), depth + 1);
  if (Array.isArray(found)) return Object.assign(place, { form: 'list', items: found.map(below) } as const);
  const entries = new Map<string, Tree>();
  for (const [key, item] of Object.entries(found)) entries.set(key, below(item, key));
  return Object.assign(place, { form: 'mapping', entries } as const);
}

/**
 * Reads a large, plain file several times as fast as the parser that keeps line numbers. Null for anything unusual
 * or wrong, which is left to `parseExactly`.
 */
export function quickTree(text: string, parseExactly: () => Tree): Tree | null {
  if (UNUSUAL_SYNTAX.test(text)) return null;
  let exact: Tree | undefined;
  const root = new Place(() => {
    exact ??= parseExactly();
    return exact;
  }, '');
  try {
    const tree = treeOf(load(text, { schema }), root, 0);
    return tree.form === 'mapping' ? tree : null;
  } catch {
    return null;
  }
}
