import { parseDate } from '../dates/parse-date.ts';
import { clockOf } from '../dates/wall-clock.ts';
import { parseTree } from '../document/parse-tree.ts';
import { type Shape, valueFormOf } from '../document/shape.ts';
import { type Leaf, leaf, list, mapping, type Origin, type Tree } from '../document/tree.ts';
import { InputError, quote } from '../input-error.ts';

export interface CellPlace extends Required<Origin> {
  readonly delimiter?: string;
  refuse(cause: string): void;
}

/** Spreadsheets save a tick in the language of their user. */
const YES = /^(yes|y|true|x|1|ja|wahr|oui|vrai|s[ií]|verdadero|vero|tak|prawda|waar)$/i;
const NO = /^(no|n|false|0|nein|falsch|non|faux|falso|nie|fałsz|nee|onwaar)$/i;

export const truthOf = (text: string): boolean | undefined =>
  YES.test(text) ? true : NO.test(text) ? false : undefined;

/** Undefined if it is no number, which is left for the schema to refuse. */
function numberOf(text: string, { delimiter = ',', refuse }: CellPlace): number | undefined {
  const mayGroup = delimiter === ',' ? /^[1-9]\d{0,2},\d{3}$/ : /^[1-9]\d{0,2}[.,]\d{3}$/;
  if (mayGroup.test(text))
    refuse(`${quote(text)} may hold a decimal mark or a thousands mark; write it without`);
  // A mark that comes twice, or before another, can only part thousands.
  const grouping = /^[1-9]\d{0,2}([.,])\d{3}(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]\d+)$/.exec(text)?.[1];
  const plain = (grouping ? text.replaceAll(grouping, '') : text)
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, '')
    .replace(',', '.');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : undefined;
}

/** A comma parts the items of a list, unless it belongs to a date or to working hours such as `sat, sun 08:00-12:00`. */
function splitAtCommas(text: string): string[] {
  if (/\p{L}/u.test(text) && /\d{4}/.test(text) && parseDate(text, 'dmy') !== undefined) return [text];
  return text.split(/\d:\d\d\s*[-–]/.test(text) ? /(?<=:\d\d)\s*,/ : ',');
}

function placed(tree: Tree, line: number): Tree {
  if (tree.form === 'leaf') return leaf({ line }, tree.text, tree.value);
  const below = (item: Tree) => placed(item, line);
  if (tree.form === 'list') return list({ line }, tree.items.map(below));
  const entries = [...tree.entries].map(([key, item]) => [key, below(item)] as const);
  return mapping({ line }, entries);
}

/** What no column can hold is written as in a YAML file. */
function readYaml(text: string, { file, line, column, refuse }: CellPlace): Tree {
  try {
    return { ...placed(parseTree('', text), line), file, column };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuse(error.message.replace(/^(:\d+)?: /, ''));
    return list({ line }, []);
  }
}

/** A spreadsheet may save 15:00 as `3:00:00 PM`. */
function plainClock(text: string): string {
  const written = /^\d.*([ap]\.?m\.?|:\d\d:00)$/i.test(text) ? parseDate(text) : undefined;
  if (typeof written !== 'object' || written.dateMs !== undefined) return text;
  return clockOf(written.minuteOfDay ?? 0);
}

/** One value, or what it stands for in short. */
export function readValue(text: string, shape: Shape | undefined, place: CellPlace): Leaf {
  const form = valueFormOf(shape);
  const value =
    form === 'number'
      ? numberOf(text.normalize('NFKC'), place)
      : form === 'boolean'
        ? truthOf(text)
        : undefined;
  return leaf(place, /^(start|end)$/.test(place.column) ? plainClock(text) : text, value);
}

export function readCell(text: string, shape: Shape, place: CellPlace): Tree {
  if (!('item' in shape || 'fields' in shape)) return readValue(text, shape, place);
  if (/^\{.*\}$/s.test(text) || (shape.form === 'list' && /^\[.*\]$/s.test(text)))
    return readYaml(text, place);
  if (shape.form !== 'list') return readValue(text, shape, place);
  const parts = text
    .split(/[|;\n]/)
    .flatMap((part) => (valueFormOf(shape) === 'number' ? part : splitAtCommas(part)));
  // A gap within the list stays, to be refused: it would shift the days of a history.
  if (parts.at(-1)?.trim() === '') parts.pop();
  const items = parts.map((part) => readValue(part.trim(), shape.item, place));
  return list(place, items);
}
