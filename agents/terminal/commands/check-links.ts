import { didYouMean, type Scenario } from '@parley/documents';
import type { ListedLink, TerminalSections } from '../files/sections.ts';
import type { TerminalProblem } from '../model/index.ts';

const feeds = (one: ListedLink, other: ListedLink): boolean =>
  one.to === other.from && one.onward.some(({ destination }) => destination === other.destination);

const overlaps = (one: ListedLink, other: ListedLink): boolean =>
  one.from === other.from && (one.to === other.to || one.destination === other.destination);

/** All that can be checked without a data file. */
export function checkLinks({ agents, links }: Scenario & TerminalSections): void {
  for (const [place, link] of links.entries()) {
    for (const end of ['from', 'to'] as const) {
      if (agents.find(({ id }) => id === link[end])?.kind !== 'terminal')
        throw link.refuse([end], `"${link[end]}" is not a terminal`);
    }
    if (link.from === link.to) throw link.refuse(['to'], 'a link must lead to another terminal');
    const twin = links.slice(0, place).find((earlier) => overlaps(earlier, link));
    if (twin)
      throw link.refuse(
        [],
        `"${link.from}" has a link to "${twin.to}" for the destination "${twin.destination}" already`,
      );
    if (link.onward.reduce((sum, { share }) => sum + share, 0) > 1 + 1e-9)
      throw link.refuse(['onward'], 'the shares add up to more than 1');
  }
  let open = links;
  for (let before = Infinity; open.length < before; ) {
    before = open.length;
    const all = open;
    open = all.filter(
      (link) => all.some((other) => feeds(other, link)) && all.some((other) => feeds(link, other)),
    );
  }
  if (open[0])
    throw open[0].refuse(
      ['onward'],
      `passengers would go round in a circle among ${[...new Set(open.map(({ from }) => from))].join(', ')}`,
    );
}

/** Checks one terminal's end of a link against its data. */
export function checkLinkAt(link: ListedLink, terminal: string, { destinations }: TerminalProblem): void {
  const known = destinations.map(({ id }) => id);
  const check = (field: readonly string[], name: string) => {
    if (!known.includes(name))
      throw link.refuse(field, `"${terminal}" has no destination "${name}"${didYouMean(name, known)}`);
  };
  if (link.from === terminal) check(['destination'], link.destination);
  else for (const { destination } of link.onward) check(['onward', destination], destination);
}

/** Linked terminals hear from each other even if they do not deal. */
export const linkedTo = ({ links }: TerminalSections, id: string): string[] =>
  links.flatMap(({ from, to }) => (from === id ? to : to === id ? from : []));
