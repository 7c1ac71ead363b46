import type { z } from 'zod';
import type { Dates } from '../dates/dates.ts';
import { Faults } from '../faults.ts';
import { type Fault, InputError, inOrder, quote } from '../input-error.ts';
import { unknownName } from '../suggest.ts';
import { IssueExplainer } from './issue-explainer.ts';
import { parseTree } from './parse-tree.ts';
import { PlainValue } from './plain-value.ts';
import { childOf, locate, originOf, type Path, type Tree } from './tree.ts';

interface Document {
  readonly file: string;
  readonly root: Tree;
  readonly faults: Faults;
  readonly spell: (path: Path) => string;
  readonly dates?: Dates;
}

/** A place in a YAML or JSON file: it reads the value there, and gives faults their line and field. */
export class Field {
  private constructor(
    private readonly document: Document,
    private readonly path: Path,
  ) {}

  static root(file: string, text: string): Field {
    return Field.of(file, parseTree(file, text), spell);
  }

  /** For a file of another syntax, which names its fields in its own way. */
  static of(file: string, root: Tree, spell: Document['spell']): Field {
    return new Field({ file, root, faults: new Faults(), spell }, []);
  }

  /** The same file with other content, and no faults yet. */
  rewritten(root: Tree): Field {
    return Field.of(this.document.file, root, this.document.spell);
  }

  at(...steps: Path): Field {
    return new Field(this.document, [...this.path, ...steps]);
  }

  /** The same place, where days and minutes may be written as dates. */
  dated(dates: Dates | undefined): Field {
    return new Field({ ...this.document, dates }, this.path);
  }

  get dates(): Dates | undefined {
    return this.document.dates;
  }

  get line(): number {
    return this.tree.line;
  }

  get isMapping(): boolean {
    return this.tree.form === 'mapping';
  }

  /** As typed, if a single value stands here. */
  get text(): string | undefined {
    const { tree, exists } = locate(this.document.root, this.path);
    return exists && tree.form === 'leaf' ? tree.text : undefined;
  }

  has(key: string): boolean {
    return childOf(this.tree, key) !== undefined;
  }

  error(cause: string): InputError {
    return new InputError([this.#fault(cause)]);
  }

  /** Records a fault and goes on; `throwIfRefused` reports all of the file's together. */
  refuse(cause: string): void {
    this.document.faults.add(this.#fault(cause));
  }

  throwIfRefused(): void {
    this.document.faults.throwIfAny();
  }

  /** Refuses `name` unless it is among `known`. */
  reference(what: string, name: string, known: ReadonlySet<string> | ReadonlyMap<string, unknown>): string {
    if (!known.has(name)) this.refuse(unknownName(what, name, known.keys()));
    return name;
  }

  /** The entries of this list by id. A repeated id is refused. */
  index<Entry extends { readonly id: string }>(entries: readonly Entry[]): Map<string, Entry> {
    const byId = new Map<string, Entry>();
    for (const [position, entry] of entries.entries()) {
      const first = byId.get(entry.id);
      if (first === undefined) byId.set(entry.id, entry);
      else {
        const { line } = this.at(entries.indexOf(first));
        this.at(position, 'id').refuse(`repeated id ${quote(entry.id)}; the first is on line ${line}`);
      }
    }
    return byId;
  }

  /** The value here, or undefined with its faults recorded. */
  read<Value>(schema: z.ZodType<Value>, keysReadElsewhere: readonly string[] = []): Value | undefined {
    const tree = without(this.tree, keysReadElsewhere);
    const plain = new PlainValue(tree, this.dates);
    const explainer = new IssueExplainer(tree, keysReadElsewhere);
    const parse = () => {
      try {
        return schema.safeParse(plain.get(), { error: explainer.errorMap });
      } catch (error) {
        // zod passes its issues as arguments, so a hundred thousand of them overflow the stack.
        throw error instanceof RangeError ? this.error('too many wrong values to list') : error;
      }
    };
    let result = parse();
    while (!result.success && plain.retype(result.error.issues)) result = parse();
    const issues = result.error?.issues ?? [];
    for (const issue of issues.slice(0, 1000)) {
      for (const { path, cause } of explainer.explain(issue, issues)) {
        const field = this.at(...path);
        field.refuse(field.#withOrder(plain.timeFaultAt(path) ?? cause));
      }
    }
    return result.data;
  }

  /** Like `read`, with no fault recorded. */
  attempt<Value>(schema: z.ZodType<Value>, keysReadElsewhere: readonly string[] = []): Value | undefined {
    return new Field({ ...this.document, faults: new Faults() }, this.path).read(schema, keysReadElsewhere);
  }

  /** Like `read`, where nothing more can be checked without the value. */
  require<Value>(schema: z.ZodType<Value>): Value {
    const value = this.read(schema);
    this.throwIfRefused();
    if (value === undefined) throw this.error('not valid');
    return value;
  }

  get tree(): Tree {
    return locate(this.document.root, this.path).tree;
  }

  /** Planners know an order by its id, not by its place in a list. */
  #withOrder(cause: string): string {
    const end = this.path.findIndex((step, depth) => step === 'order' || this.path[depth - 1] === 'orders');
    const order = new Field(this.document, this.path.slice(0, end + 1));
    const id = end >= 0 && order.isMapping ? order.at('id').text : undefined;
    return id ? inOrder(id, cause) : cause;
  }

  #fault(cause: string): Fault {
    const { tree, path } = locate(this.document.root, this.path);
    const origin = originOf(this.document.root, path);
    const { file = this.document.file, column = this.document.spell(path) } = origin;
    // A workbook as a whole has no line.
    return { file, line: tree.line || undefined, field: column, cause };
  }
}

function without(tree: Tree, keys: readonly string[]): Tree {
  if (tree.form !== 'mapping' || keys.length === 0) return tree;
  // Faults take their lines from the whole document.
  const kept = [...tree.entries].filter(([key]) => !keys.includes(key));
  return { form: 'mapping', line: 0, entries: new Map(kept) };
}

function spell(path: Path): string {
  const steps = path.map((step) => {
    if (typeof step === 'number') return `[${step}]`;
    return /^[\p{L}\p{N}_-]{1,64}$/u.test(step) ? `.${step}` : `[${quote(step)}]`;
  });
  return steps.join('').replace(/^\./, '');
}
