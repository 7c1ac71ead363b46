import { dump } from 'js-yaml';
import { isRecord, type Plain, type PlainRecord } from '../document/shape.ts';

const inOneLine = (value: Plain): string =>
  dump(value, { flowLevel: 0, lineWidth: -1, noRefs: true, skipInvalid: true, quotingType: '"' }).trimEnd();

const MOST_WIDTH = 110;

/** Inside brackets, a value is quoted as it needs to be anywhere. */
export const inline = (value: Plain): string => inOneLine([value]).slice(1, -1);

export function linesOf(value: Plain, isTop = false): string[] {
  const isTable = Array.isArray(value) && value.some(isRecord);
  const short = isTop || isTable ? undefined : inline(value);
  if (short !== undefined && (short.length <= MOST_WIDTH || !isRecord(value))) return [short];
  if (!isRecord(value))
    return (value as readonly Plain[]).flatMap((item) =>
      linesOf(item).map((line, index) => `${index === 0 ? '-' : ' '} ${line}`),
    );
  return Object.entries(value).flatMap(([key, item]) => {
    if (item === undefined) return [];
    const lines = linesOf(item);
    const isBlock = isRecord(item) ? !lines[0]?.startsWith('{') : Array.isArray(item) && item.some(isRecord);
    return isBlock
      ? [`${inline(key)}:`, ...lines.map((line) => `  ${line}`)]
      : [`${inline(key)}: ${lines[0]}`];
  });
}

/** One line for each item that fits one, as people write these files. */
export const yamlText = (document: PlainRecord): string => `${linesOf(document, true).join('\n')}\n`;
