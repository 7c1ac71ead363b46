import * as z from 'zod';
import type { Unit } from '../dates/read-time.ts';
import { quote } from '../input-error.ts';
import { hint, suggest } from '../suggest.ts';
import { locate, type Path, type Tree } from './tree.ts';

type Issue = z.core.$ZodIssue;

export interface Complaint {
  readonly path: Path;
  readonly cause: string;
}

const TYPE_NAMES = new Map([
  ['string', 'text'],
  ['number', 'a number'],
  ['int', 'a whole number'],
  ['boolean', 'true or false'],
  ['array', 'a list'],
  ['object', 'keys with values'],
  ['map', 'keys with values'],
  ['record', 'keys with values'],
]);

/** A finished issue no longer names its schema, so its message is what tells the unit. */
export const UNIT_MESSAGES: Readonly<Record<Unit, string>> = {
  day: "must be a day's number or a date",
  minute: 'must be a number of minutes, a clock time or a date',
};

export function pathOf(issue: Issue): Path {
  return issue.path.filter((step) => typeof step !== 'symbol');
}

/** Puts zod's findings into the words of someone who edits the file. One instance serves one parse. */
export class IssueExplainer {
  /** A finished issue no longer names its schema, so the keys that it allows are noted on the way. */
  readonly #allowedKeys = new WeakMap<readonly string[], readonly string[]>();

  constructor(
    private readonly root: Tree,
    private readonly keysReadElsewhere: readonly string[],
  ) {}

  /** For zod's `error` option. A message that a schema gives itself takes precedence. */
  readonly errorMap: z.core.$ZodErrorMap = (issue) => {
    if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject) {
      this.#allowedKeys.set(issue.keys, Object.keys(issue.inst.shape));
    }
    const unit = issue.inst instanceof z.ZodType ? (issue.inst.meta()?.unit as Unit | undefined) : undefined;
    if (issue.code === 'invalid_type' && unit && typeof issue.input === 'string') return UNIT_MESSAGES[unit];
    if (issue.code === 'invalid_type') return `must be ${TYPE_NAMES.get(issue.expected) ?? issue.expected}`;
    if (issue.code !== 'too_small' && issue.code !== 'too_big') return undefined;
    const [bound, inclusive, exclusive] =
      issue.code === 'too_small'
        ? [issue.minimum, 'at least', 'more than']
        : [issue.maximum, 'at most', 'less than'];
    const amount = `${issue.inclusive === false ? exclusive : inclusive} ${bound}`;
    if (issue.origin !== 'array' && issue.origin !== 'string') return `must be ${amount}`;
    if (issue.code === 'too_small' && bound === 1) return 'must not be empty';
    return `must have ${amount} ${issue.origin === 'array' ? 'entries' : 'characters'}`;
  };

  explain(issue: Issue, all: readonly Issue[]): Complaint[] {
    const path = pathOf(issue);
    if (issue.code === 'unrecognized_keys') {
      const allowed = [
        ...(path.length ? [] : this.keysReadElsewhere),
        ...(this.#allowedKeys.get(issue.keys) ?? []),
      ];
      return issue.keys
        .slice(0, 20)
        .map((key) => ({ path: [...path, key], cause: unknownKey(key, allowed) }));
    }
    const { tree, exists } = locate(this.root, path);
    if (!exists && issue.code !== 'custom') return explainMissing(path, tree, all);
    const choices = choicesOf(issue);
    if (choices && tree.form === 'leaf') {
      return [{ path, cause: `unknown value ${quote(tree.text)}${hint(tree.text, choices)}` }];
    }
    const isAboutValue =
      issue.code === 'invalid_type' || (tree.form === 'leaf' && tree.text !== '' && issue.code !== 'custom');
    return [{ path, cause: isAboutValue ? `${issue.message}, not ${show(tree)}` : issue.message }];
  }
}

function unknownKey(key: string, allowed: readonly string[]): string {
  return key.includes(':') ? 'unknown key; put a space after the colon' : `unknown key${hint(key, allowed)}`;
}

function explainMissing(path: Path, parent: Tree, all: readonly Issue[]): Complaint[] {
  const key = String(path.at(-1));
  const slip = parent.form === 'mapping' ? suggest(key, parent.entries.keys()) : undefined;
  if (slip === undefined) return [{ path, cause: 'missing' }];
  const isReported = all.some((issue) => issue.code === 'unrecognized_keys' && issue.keys.includes(slip));
  return isReported ? [] : [{ path: [...path.slice(0, -1), slip], cause: unknownKey(slip, [key]) }];
}

export function choicesOf(issue: Issue): string[] | undefined {
  if (issue.code === 'invalid_value') return issue.values.map(String);
  return issue.code === 'invalid_union' && 'options' in issue ? issue.options?.map(String) : undefined;
}

function show(tree: Tree): string {
  if (tree.form !== 'leaf') return tree.form === 'list' ? 'a list' : 'keys with values';
  if (tree.text === '') return 'empty';
  return typeof tree.value === 'string' || tree.text.length > 20 ? quote(tree.text) : tree.text;
}
