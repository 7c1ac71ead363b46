import type { Kind } from '@parley/kind';
import { siteKind } from '@parley/site';
import { terminalKind } from '@parley/terminal';
import { wardKind } from '@parley/ward';

/** A new kind of agent is registered here. */
export const KINDS: Readonly<Record<string, Kind>> = {
  ward: wardKind,
  scheduler: siteKind,
  terminal: terminalKind,
};
