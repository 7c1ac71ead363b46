type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A string is always text. Only `element` makes markup, so a name cannot become any. */
export interface Markup {
  readonly xml: string;
}

const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function element(
  name: string,
  attributes: Attributes,
  content: string | readonly Markup[] = [],
): Markup {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escaped(value)}"`;
  });
  const inner = typeof content === 'string' ? escaped(content) : content.map(({ xml }) => xml).join('\n');
  return { xml: `<${name}${written.join('')}${inner === '' ? '/>' : `>${inner}</${name}>`}` };
}

export const FONT_SIZE = 11;
export const LETTER_WIDTH = 0.6 * FONT_SIZE;

/** Cut to fit; empty where too little of it would be left. */
export function fitted(text: string, width: number): string {
  const [letters, room] = [[...text], Math.floor(width / LETTER_WIDTH)];
  if (letters.length <= room) return text;
  return room < 5 ? '' : `${letters.slice(0, room - 1).join('')}…`;
}
