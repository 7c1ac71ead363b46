import { isDeepStrictEqual } from 'node:util';
import { isMap, isScalar, isSeq, type Pair, type ParsedNode, parseDocument } from 'yaml';
import { parseTree } from '../document/parse-tree.ts';
import { isRecord, type Plain, type PlainRecord, plainOf, type Shape } from '../document/shape.ts';
import { InputError } from '../input-error.ts';
import { inline, linesOf, yamlText } from './yaml-text.ts';

/** Puts `text` in place of the characters from `from` up to `to`. */
interface Splice {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

type Entry = Pair<ParsedNode, ParsedNode | null>;

const spelt = (value?: Plain): string =>
  JSON.stringify(value, (_, each) => (typeof each === 'number' ? String(each) : each));

/** A day that was read as text is the same as its number. */
const isAlike = (one?: Plain, other?: Plain): boolean => spelt(one) === spelt(other);

const lineStart = (text: string, at: number): number => text.lastIndexOf('\n', at - 1) + 1;

/** Just after the line on which a node ends. A block ends with its last item, before any comments. */
function lineEnd(text: string, node: ParsedNode): number {
  const last = (isSeq(node) || isMap(node)) && !node.flow ? node.items.at(-1) : undefined;
  if (last) return lineEnd(text, 'key' in last ? (last.value ?? last.key) : last);
  return text.indexOf('\n', node.range[1] - 1) + 1;
}

/** Undefined for text that is no YAML mapping. */
function contentOf(text: string, shape: Shape): PlainRecord | undefined {
  try {
    const content = plainOf(parseTree('', text), shape);
    return isRecord(content) ? content : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Items that are as they were keep their lines. */
function editItems(text: string, nodes: readonly ParsedNode[], old: Plain[], items: Plain[]): Splice[] {
  const dashOf = (node: ParsedNode) => text.lastIndexOf('-', node.range[0] - 1);
  return items.flatMap((item, place) => {
    if (isAlike(item, old[place])) return [];
    const node = nodes[Math.min(place, nodes.length - 1)] as ParsedNode;
    const [start, to] = [lineStart(text, dashOf(node)), lineEnd(text, node)];
    const indent = ' '.repeat(dashOf(node) - start);
    const lines = linesOf([item], true).map((line) => `${indent}${line}\n`);
    return { from: place < nodes.length ? start : to, to, text: lines.join('') };
  });
}

function editEntry(text: string, { key, value: node }: Entry, old?: Plain, value?: Plain): Splice[] {
  if (isAlike(old, value)) return [];
  if (isSeq(node) && !node.flow && Array.isArray(old) && Array.isArray(value) && value.length >= old.length)
    return editItems(text, node.items, old, value);
  if (isScalar(node) && node.source && value !== undefined && typeof value !== 'object')
    return [{ from: node.range[0], to: node.range[1], text: inline(value) }];
  const lines = value === undefined ? '' : yamlText({ [String(key)]: value });
  return [{ from: lineStart(text, key.range[0]), to: lineEnd(text, node ?? key), text: lines }];
}

/**
 * A YAML file changed as little as it takes to hold `document`, so that its comments and layout stay.
 * Undefined where that does not read back, as when an anchor is touched.
 */
export function editedYaml(source: string, document: PlainRecord, shape: Shape): string | undefined {
  const text = source.endsWith('\n') ? source : `${source}\n`;
  const old = contentOf(text, shape);
  const root = old && parseDocument(text, { uniqueKeys: false }).contents;
  if (!old || !isMap(root) || root.flow) return undefined;

  const entries = new Map(root.items.map((entry) => [String(entry.key), entry]));
  const splices = [...entries].flatMap(([key, entry]) => editEntry(text, entry, old[key], document[key]));
  // A new key follows the one before it in the document.
  let end = text.length;
  for (const [key, value] of Object.entries(document)) {
    const entry = entries.get(key);
    if (entry) end = lineEnd(text, entry.value ?? entry.key);
    else if (value !== undefined) splices.push({ from: end, to: end, text: yamlText({ [key]: value }) });
  }
  const edited = splices
    .sort((one, other) => one.from - other.from || one.to - other.to)
    .reduceRight((sofar, splice) => sofar.slice(0, splice.from) + splice.text + sofar.slice(splice.to), text);
  return isDeepStrictEqual(contentOf(edited, shape), contentOf(JSON.stringify(document), shape))
    ? edited
    : undefined;
}
