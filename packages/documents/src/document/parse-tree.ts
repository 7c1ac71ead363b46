import { isScalar, Lexer, LineCounter, type ParsedNode, parseAllDocuments } from 'yaml';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { quickTree } from './quick-tree.ts';
import type { Tree } from './tree.ts';
import { TreeBuilder } from './tree-builder.ts';

const FOREIGN_MARKS = [
  ['```', 'remove the ``` lines around the text'],
  ['//', 'a comment starts with #, not //'],
] as const;

const LEAST_LENGTH_FOR_QUICK = 50_000;

/** Parses YAML, and JSON as the subset of it that it is, since `JSON.parse` keeps no line numbers. */
export function parseTree(file: string, text: string): Tree {
  checkBulk(file, text);
  const exactly = () => parseWithLines(file, text);
  return (text.length > LEAST_LENGTH_FOR_QUICK ? quickTree(text, exactly) : null) ?? exactly();
}

function parseWithLines(file: string, text: string): Tree {
  const lineCounter = new LineCounter();
  const builder = new TreeBuilder(file, lineCounter);
  const options = { lineCounter, schema: 'core', resolveKnownTags: false, prettyErrors: false } as const;
  let documents: ReturnType<typeof parseAllDocuments<ParsedNode>>;
  try {
    // The library's own search for repeated keys takes quadratic time.
    documents = parseAllDocuments<ParsedNode>(withPlainSpaces(text), { ...options, uniqueKeys: false });
  } catch (error) {
    throw new InputError(`${file}: not valid YAML or JSON: ${(error as Error).message}`);
  }
  for (const { errors, warnings } of documents) {
    // Only the first: the errors after it are mostly its echoes.
    const error = errors[0] ?? warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (error === undefined) continue;
    const offset = Math.min(error.pos[0], text.trimEnd().length);
    const cause = FOREIGN_MARKS.find(([mark]) => text.startsWith(mark, offset))?.[1] ?? error.message;
    throw builder.refuse(offset, `not valid YAML or JSON: ${cause.slice(0, 200)}`);
  }
  const [first, second] = documents.flatMap(({ contents }) =>
    contents === null || (isScalar(contents) && contents.source === '') ? [] : [contents],
  );
  if (first === undefined) throw new InputError(`${file}: the file is empty but for comments`);
  if (second) throw builder.refuse(second.range[0], 'a second YAML document starts here; a file holds one');
  return builder.build(first, first.range[0], 0);
}

/** The parser needs some hundred bytes for each value, so a hopeless file is stopped before it starts. */
function checkBulk(file: string, text: string): void {
  // Counting the marks without regard to quotes is much quicker, and clears all but the largest files.
  if (text.replace(/[^,?[{-]+/g, '').length <= LIMITS.values) return;
  let values = 0;
  for (const token of new Lexer().lex(text)) {
    if (token.length === 1 && ',-?[{'.includes(token) && ++values > LIMITS.values) {
      throw new InputError(`${file}: more than ${LIMITS.values} values`);
    }
  }
}

/** Text pasted from a web page or an email brings no-break spaces, which no editor shows. */
function withPlainSpaces(text: string): string {
  return text.replaceAll('\u00A0', ' ');
}
