import { extname } from 'node:path';
import { InputError, LIMITS, relativeTo } from '@parley/documents';
import { Document, isMap, visit } from 'yaml';
import type { TerminalFile } from '../parse-terminal.ts';

function yamlOf(entries: object): string {
  const document = new Document(entries);
  visit(document, {
    Seq(_, { items }) {
      for (const item of items) if (isMap(item)) item.flow = true;
    },
  });
  return document.toString({ lineWidth: 0 });
}

/** A terminal from `makeTerminal`, whose lines all have the same terms, as the YAML or JSON to save at `path`. */
export function terminalText(
  { name, assumption, source, published, problem }: TerminalFile,
  path: string,
): string {
  const { horizon, waitingCost, transferMinutes, destinations, arrivals } = problem;
  const entries = {
    kind: 'terminal',
    name,
    assumption,
    source: source && { ...source, feed: relativeTo(path, source.feed) },
    horizon,
    waitingCost,
    departureCost: destinations[0]?.departureCost,
    vehicleCapacity: destinations[0]?.vehicleCapacity,
    transferMinutes,
    destinations: destinations.map(({ id }) => id),
    arrivals,
    published,
  };
  const text =
    extname(path).toLowerCase() === '.json' ? `${JSON.stringify(entries, null, 2)}\n` : yamlOf(entries);
  if (Buffer.byteLength(text) <= LIMITS.fileBytes) return text;
  const cause = `${arrivals.length} groups of passengers make a file larger than the ${LIMITS.fileBytes / 2 ** 20} MB that Parley reads`;
  throw new InputError({ file: path, cause });
}
