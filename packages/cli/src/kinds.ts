import type { Kind } from './kind.ts';
import { siteKind } from './shops/site-kind.ts';
import { terminalKind } from './terminals/terminal-kind.ts';
import { wardKind } from './wards/ward-kind.ts';

/** A new kind of agent is registered here. */
export const KINDS: Readonly<Record<string, Kind>> = {
  ward: wardKind,
  scheduler: siteKind,
  terminal: terminalKind,
};
