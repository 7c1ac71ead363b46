import { isAbsolute, resolve } from 'node:path';
import { type ProblemFormat, relativeTo, resolveFrom } from '@parley/documents';
import { isRecord } from '@parley/documents/shape';
import type { TerminalPlan } from '../model/index.ts';
import { parseTerminal, type TerminalFile } from './parse-terminal.ts';
import { TERMINAL_LAYOUT } from './terminal-layout.ts';
import { terminalPlans } from './terminal-plans.ts';

/** A path that the file at `from` names, as the file at `to` must name it. */
const moved = (named: string, from: string, to: string): string =>
  isAbsolute(named) ? named : relativeTo(to, resolveFrom(from, named));

export const terminalFormat: ProblemFormat<TerminalFile, TerminalPlan> = {
  kind: 'terminal',
  layout: TERMINAL_LAYOUT,
  plans: terminalPlans,
  parse: async (root, _, { dates }) => ({ root, file: parseTerminal(root, dates) }),
  documentOf: async (_, { source, ...rest } = {}, { path, out }) =>
    isRecord(source) ? { ...rest, source: { ...source, feed: moved(String(source.feed), path, out) } } : rest,
  comparable: ({ source }, path) => ({
    source: { ...source, feed: source && resolve(resolveFrom(path, source.feed)) },
  }),
};
