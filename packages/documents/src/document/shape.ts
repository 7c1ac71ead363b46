import type { z } from 'zod';
import type { Tree } from './tree.ts';

/** The outline of a schema: enough to lay it out in columns, and to type its cells. */
export type Shape = ValueShape | ListShape | RecordShape | MapShape;

interface ValueShape {
  readonly form: 'text' | 'number' | 'boolean';
}

interface ListShape {
  readonly form: 'list';
  readonly item: Shape;
}

export interface RecordShape {
  readonly form: 'record';
  readonly fields: ReadonlyMap<string, Shape>;
  readonly required: readonly string[];
  /** The key that a bare value stands for, if it may. */
  readonly main?: string;
}

/** Its keys are ids. */
interface MapShape {
  readonly form: 'map';
  readonly item: Shape;
}

export type Plain = string | number | boolean | null | readonly Plain[] | PlainRecord;
export type PlainRecord = { readonly [key: string]: Plain | undefined };

export const isRecord = (value: Plain | undefined): value is PlainRecord =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const listOf = (value: Plain | undefined): readonly Plain[] =>
  Array.isArray(value) ? value : value === undefined ? [] : [value];

/** An empty list is better left out of a file. */
export const ifAny = <Item>(items: readonly Item[]): readonly Item[] | undefined =>
  items.length > 0 ? items : undefined;

export function recordShapeOf({ shape }: { readonly shape: z.core.$ZodShape }): RecordShape {
  const entries = Object.entries(shape);
  return {
    form: 'record',
    fields: new Map(entries.map(([key, field]) => [key, shapeOf(field)])),
    required: entries.flatMap(([key, field]) => (field._zod.optin === undefined ? [key] : [])),
  };
}

function shapeOf(schema: z.core.$ZodType): Shape {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ('innerType' in def) return shapeOf(def.innerType);
  if (def.type === 'object') return recordShapeOf(def);
  if (def.type === 'array') return { form: 'list', item: shapeOf(def.element) };
  if (def.type === 'map' || def.type === 'record') return { form: 'map', item: shapeOf(def.valueType) };
  if (def.type === 'union') {
    const options = def.options.map(shapeOf);
    return options.find(({ form }) => form !== 'text') ?? { form: 'text' };
  }
  if (def.type !== 'pipe')
    return { form: def.type === 'number' || def.type === 'boolean' ? def.type : 'text' };
  if (def.in._zod.def.type !== 'transform') return shapeOf(def.in);
  const long = shapeOf(def.out);
  return long.form === 'record' ? { ...long, main: [...long.fields.keys()][0] } : long;
}

/** What a single value is, where one stands in short for `shape`. */
export function valueFormOf(shape: Shape | undefined): ValueShape['form'] {
  if (shape === undefined) return 'text';
  if (shape.form === 'record') return valueFormOf(shape.fields.get(shape.main ?? ''));
  return 'item' in shape ? valueFormOf(shape.item) : shape.form;
}

/** A tree that its schema has accepted, as its writer spelt it: dates stay dates, and ids stay text. */
export function plainOf(tree: Tree, shape: Shape | undefined): Plain {
  const below = (key = '') =>
    shape?.form === 'record' ? shape.fields.get(key) : shape && 'item' in shape ? shape.item : undefined;
  if (tree.form === 'list') return tree.items.map((item) => plainOf(item, below()));
  if (tree.form === 'mapping')
    return Object.fromEntries([...tree.entries].map(([key, item]) => [key, plainOf(item, below(key))]));
  const { value, text } = tree;
  if ((value === null || value === '') && shape && ('item' in shape || 'fields' in shape) && text === '')
    return shape.form === 'list' ? [] : {};
  if (value === null) return null;
  return valueFormOf(shape) !== 'text' && (typeof value === 'number' || typeof value === 'boolean')
    ? value
    : text;
}
