import type { z } from 'zod';
import type { Dates } from '../dates/dates.ts';
import { beforeStart, readAnyTime } from '../dates/read-time.ts';
import { choicesOf, pathOf, UNIT_MESSAGES } from './issue-explainer.ts';
import { type Leaf, locate, type Path, type Tree } from './tree.ts';

const TRUTH = new Map([
  ['true', true],
  ['yes', true],
  ['false', false],
  ['no', false],
]);

/**
 * A tree as plain data for zod. YAML types a value by its looks, so the id `007` arrives as a number;
 * here the schema has the last word on what a value is.
 */
export class PlainValue {
  /** By path, not by leaf: aliases share leaves between places that may want different types. */
  readonly #retyped = new Map<string, unknown>();

  readonly #timeFaults = new Map<string, string>();

  constructor(
    private readonly root: Tree,
    private readonly dates?: Dates,
  ) {}

  /** Why the date that stands there cannot be taken. */
  timeFaultAt(path: Path): string | undefined {
    return this.#timeFaults.get(JSON.stringify(path));
  }

  get(): unknown {
    return this.#convert(this.root, []);
  }

  /** Reads again each value that has another reading of the type wanted. True if there was one. */
  retype(issues: readonly z.core.$ZodIssue[], base: Path = []): boolean {
    const before = this.#retyped.size;
    for (const issue of issues) {
      const fullPath = [...base, ...pathOf(issue)];
      if (issue.code === 'invalid_union') this.retype(issue.errors.flat(), fullPath);
      const { tree, path } = locate(this.root, fullPath);
      if (tree.form !== 'leaf') continue;
      const key = JSON.stringify(path);
      const reading =
        issue.code === 'invalid_type'
          ? (readAs(issue.expected, tree) ?? this.#readTime(issue.message, tree, key))
          : readKeyword(issue, tree);
      if (reading !== undefined && !this.#retyped.has(key)) this.#retyped.set(key, reading);
    }
    return this.#retyped.size > before;
  }

  #readTime(message: string, { text }: Leaf, key: string): number | undefined {
    const unit = (['day', 'minute'] as const).find((each) => UNIT_MESSAGES[each] === message);
    const value = unit && readAnyTime(text, unit, this.dates);
    // The schema decides whether a time may lie before the start. If not, this is the cause.
    if (this.dates && typeof value === 'number' && value < 0)
      this.#timeFaults.set(key, beforeStart(text, this.dates));
    if (typeof value !== 'string') return value;
    this.#timeFaults.set(key, value);
    return undefined;
  }

  #convert(tree: Tree, path: Path): unknown {
    if (tree.form === 'leaf')
      return (this.#retyped.size > 0 ? this.#retyped.get(JSON.stringify(path)) : undefined) ?? tree.value;
    if (tree.form === 'list') return tree.items.map((item, index) => this.#convert(item, [...path, index]));
    return Object.fromEntries(
      [...tree.entries].map(([key, item]) => [key, this.#convert(item, [...path, key])]),
    );
  }
}

function readAs(expected: string, { value, text }: Leaf): unknown {
  const isBlank = value === null || value === '';
  // A heading with nothing under it.
  if (isBlank && expected === 'array') return [];
  if (isBlank && (expected === 'object' || expected === 'map')) return {};
  if (expected === 'string') return value === null ? undefined : text;
  if (expected === 'number') return /^-?\d+(\.\d+)?$/.test(text.trim()) ? Number(text) : undefined;
  return expected === 'boolean' ? TRUTH.get(text.toLowerCase()) : undefined;
}

/** Case and stray spaces mean nothing in a keyword. */
const readKeyword = (issue: z.core.$ZodIssue, { text }: Leaf): string | undefined =>
  choicesOf(issue)?.find(
    (choice) => choice !== text && choice.toLowerCase() === text.normalize('NFKC').trim().toLowerCase(),
  );
