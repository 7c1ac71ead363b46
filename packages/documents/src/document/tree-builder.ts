import { isAlias, isMap, isScalar, type LineCounter, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { InputError, quote } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import type { Tree } from './tree.ts';

/** Turns the parser's nodes into a tree of bounded size, with aliases and merge keys resolved. */
export class TreeBuilder {
  readonly #anchors = new Map<string, { tree: Tree; values: number; height: number }>();
  /** Both count each alias at its full size, which stops a small file that would unfold to a huge one. */
  #values = 0;
  #deepest = 0;

  constructor(
    private readonly file: string,
    private readonly lineCounter: LineCounter,
  ) {}

  refuse(offset: number, cause: string): InputError {
    return new InputError({ file: this.file, line: this.lineCounter.linePos(offset).line, cause });
  }

  /** `offset` is that of the key, if the value has one: that is the line a reader looks for. */
  build(node: ParsedNode | null, offset: number, depth: number): Tree {
    const { line } = this.lineCounter.linePos(offset);
    if (isAlias(node)) {
      const anchored = this.#anchors.get(node.source);
      if (!anchored)
        throw this.refuse(offset, `alias ${quote(node.source)} has no complete anchor before it`);
      this.#count(offset, anchored.values, depth + anchored.height);
      return { ...anchored.tree, line };
    }
    const [valuesBefore, deepestBefore] = [this.#values, this.#deepest];
    this.#deepest = 0;
    this.#count(offset, 1, depth);
    const tree = this.#convert(node, line, depth);
    const size = { values: this.#values - valuesBefore, height: this.#deepest - depth };
    if (node?.anchor) this.#anchors.set(node.anchor, { tree, ...size });
    this.#deepest = Math.max(this.#deepest, deepestBefore);
    return tree;
  }

  #count(offset: number, values: number, depth: number): void {
    this.#values += values;
    this.#deepest = Math.max(this.#deepest, depth);
    if (depth > LIMITS.nesting) throw this.refuse(offset, `nested more than ${LIMITS.nesting} levels deep`);
    if (this.#values > LIMITS.values) {
      throw this.refuse(offset, `more than ${LIMITS.values} values, with each alias written out`);
    }
  }

  #convert(node: Exclude<ParsedNode, { resolve: unknown }> | null, line: number, depth: number): Tree {
    if (node === null) return { form: 'leaf', line, value: '', text: '' };
    if (isScalar(node)) return { form: 'leaf', line, value: scalarValue(node), text: node.source };
    if (isMap(node)) return { form: 'mapping', line, entries: this.#entries(node, depth) };
    const items = node.items.map((item) => this.build(item, item.range[0], depth + 1));
    return { form: 'list', line, items };
  }

  #entries(node: YAMLMap.Parsed, depth: number): Map<string, Tree> {
    const entries = new Map<string, Tree>();
    for (const pair of node.items) {
      const [offset] = (pair.key ?? node).range ?? node.range;
      const key = this.build(pair.key, offset, depth + 1);
      if (key.form !== 'leaf') throw this.refuse(offset, 'a key must be plain text');
      const first = entries.get(key.text);
      if (first)
        throw this.refuse(offset, `repeated key ${quote(key.text)}; the first is on line ${first.line}`);
      entries.set(key.text, this.build(pair.value, offset, depth + 1));
    }
    return merge(entries);
  }
}

/** YAML also takes a blank and the name "Null" for null, which would make a day off of a slip. */
function scalarValue({ value, source }: Scalar.Parsed): unknown {
  return value === null && source !== 'null' && source !== '~' ? source : value;
}

/** YAML's `<<` key brings in the entries of other mappings; a mapping's own win. */
function merge(entries: Map<string, Tree>): Map<string, Tree> {
  const merged = entries.get('<<');
  if (merged === undefined) return entries;
  const sources = merged.form === 'list' ? merged.items : [merged];
  if (!sources.every((source) => source.form === 'mapping')) return entries;
  entries.delete('<<');
  return new Map([...sources.toReversed().flatMap((source) => [...source.entries]), ...entries]);
}
