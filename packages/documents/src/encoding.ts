import { InputError, quote } from './input-error.ts';

/** Takes a line that tells of a choice made on the user's behalf. */
export type Notify = (notice: string) => void;

export const toStandardError: Notify = (notice) => process.stderr.write(`${notice}\n`);

export interface TextOptions {
  /** Of a file that is neither UTF-8 nor UTF-16, such as `windows-1250`. */
  readonly encoding?: string;
  /** The text's language, as in `nb` or `cs-CZ`. It decides where spelling leaves the code page open. */
  readonly language?: string;
  /** By default, notices go to standard error. */
  readonly notify?: Notify;
}

/** Undefined if no decoder goes by that name. */
export function encodingNamed(name: string): string | undefined {
  try {
    return new TextDecoder(name.trim().replace(/^(?:cp|win|windows)?[-_ ]?(125\d)$/i, 'windows-$1')).encoding;
  } catch {
    return undefined;
  }
}

export const unknownEncoding = (name: string): string =>
  `unknown encoding ${quote(name)}; expected a name such as windows-1252, windows-1250, windows-1251 or shift_jis`;

/** Without a byte-order mark, UTF-16 shows by the zero half of its first character. */
export function wideEncodingOf([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

export function decodeAs(encoding: string, bytes: Buffer): string {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, some releases of Node 20 decode Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** What the wrong code page makes of text: symbols and capitals within words, runs of accents, broken UTF-8. */
const GARBLED =
  /[\x80-\x9f]|\p{L}[^\p{ASCII}\p{L}\s’‘“”„–—…«»°€£²´]|[^\p{ASCII}\p{L}\s’‘“”„–—…«»°€£¿¡]\p{L}|\p{L}[“”„…€£°]\p{L}|£[a-z]|\p{Ll}[^\p{ASCII}\P{Lu}]|[^\p{ASCII}\P{L}]{4}|(?<!\p{L})[^\p{ASCII}\P{L}]{2,}(?!\p{L})|[ÃĂÂ]\P{ASCII}/u;

/** The code pages that can be told apart, each with what its languages do not write. */
const CODE_PAGES = [
  {
    encoding: 'windows-1252',
    // Not English, which feeds all over the world declare.
    languages: /^(ca|da|de|es|eu|fi|fr|gl|is|it|nb|nl|nn|no|pt|sv)\b/i,
    foreign: /ñ(?![aeiouáéíóú])|[aeo][øè]|[øè][aeiouáí]|[ðþ]|iæ\b|ì\p{L}|œ(?![ui])/iu,
  },
  {
    encoding: 'windows-1250',
    languages: /^(bs|cs|hr|hu|pl|ro|sk|sl)\b/i,
    foreign: /ń[aeiouáéíóú]|[ŕĺ]|[^aeiouyáéíě][řčć][^aeiouyáéíě]|ič[rv]e|ă[oe]|őes/iu,
  },
];

/**
 * The encoding of bytes that are not UTF-8. Nothing in a file names its code page, so one is taken only if all its
 * words make sense in it, and no other gives different words that do too. Throws `InputError`.
 */
export function legacyEncodingOf(file: string, bytes: Buffer, options: TextOptions, firstLine = 1): string {
  if (options.encoding !== undefined) {
    const named = encodingNamed(options.encoding);
    if (named === undefined) throw new InputError({ file, cause: unknownEncoding(options.encoding) });
    return named;
  }
  const readings = CODE_PAGES.map((page) => ({ ...page, text: decodeAs(page.encoding, bytes) }));
  const plausible = readings.filter(({ text, foreign }) => !GARBLED.test(text) && !foreign.test(text));
  const declared = readings.filter(({ languages }) => languages.test(options.language ?? ''));
  const isOpen = plausible.length !== 1 && declared.length > 0;
  const sound = isOpen ? declared : plausible;
  const [first] = sound;
  const western = readings[0]?.text ?? '';
  const doubtAt = western.split('').findIndex((mark, index) => mark !== readings[1]?.text[index]);
  const at = doubtAt < 0 ? western.search(/\P{ASCII}/u) : doubtAt;
  if (first && sound.every(({ text }) => text === first.text)) {
    const { notify = toStandardError } = options;
    notify(
      `${file}: not UTF-8, so read as ${first.encoding}; check the spelling of ${wordAt(first.text, at)}`,
    );
    return first.encoding;
  }
  const choices = [...CODE_PAGES.map(({ encoding }) => encoding), 'windows-1251'].map(
    (encoding) => `${wordAt(decodeAs(encoding, bytes), at)} in ${encoding}`,
  );
  const cause =
    `not UTF-8, and its code page is unclear: this reads ${choices.join(', ')}. ` +
    'Save the file as UTF-8, or name the code page with --encoding (in a scenario, "encoding")';
  throw new InputError({ file, line: firstLine - 1 + western.slice(0, at).split(/\r\n?|\n/).length, cause });
}

function wordAt(text: string, at: number): string {
  const before = /[\w\P{ASCII}]*$/u.exec(text.slice(Math.max(0, at - 20), at))?.[0];
  return quote(`${before}${/^[\w\P{ASCII}]*/u.exec(text.slice(at, at + 20))?.[0]}`);
}
