import { InputError } from '@parley/documents';
import { extensionOf, prepareFile, writeWhole } from '@parley/kind';
import { notify } from '@parley/kind/text';
import type { Hub, HubSource } from '../files/gtfs/hub.ts';
import { makeTerminal, type TerminalTerms } from '../files/gtfs/make-terminal.ts';
import { readHub } from '../files/gtfs/read-hub.ts';
import { terminalText } from '../files/gtfs/terminal-text.ts';
import type { TerminalFile } from '../files/parse-terminal.ts';
import { type Solution, solve } from '../solver/index.ts';
import { isExport, prepareExport } from './export-departures.ts';

export interface ImportOptions extends TerminalTerms, Omit<HubSource, 'feed'> {
  readonly out?: string;
  readonly export?: readonly string[];
}

export interface Imported {
  readonly hub: Hub;
  readonly file: TerminalFile;
  readonly solution: Solution;
}

function checkOptions(options: ImportOptions): void {
  const { out, export: exports = [], transferMinutes, connectionMinutes } = options;
  if (out !== undefined && !['.yaml', '.yml', '.json'].includes(extensionOf(out)))
    throw new InputError(
      `${out}: --out writes the terminal file, as .yaml or .json; --export writes departures, as .csv or .zip`,
    );
  const stray = exports.find((path) => !isExport(path));
  if (stray !== undefined) throw new InputError(`${stray}: give --export a name that ends in .csv or .zip`);
  if (connectionMinutes < transferMinutes)
    throw new InputError(
      `--connection-minutes (${connectionMinutes}) must not be less than --transfer-minutes`,
    );
}

/** Makes a terminal of a feed's hub, times its departures, and writes the files that the options name. */
export async function importGtfs(feed: string, options: ImportOptions): Promise<Imported> {
  checkOptions(options);
  const { stop, date, encoding, out, passengers } = options;
  const hub = await readHub({ feed, stop, date, encoding }, notify);
  const file = await makeTerminal(hub, options, notify);
  const inputs = passengers === undefined ? [feed] : [feed, passengers];
  const writers = await Promise.all(
    (options.export ?? []).map((path) => prepareExport(path, file.problem, inputs, async () => hub)),
  );
  if (out !== undefined) {
    await prepareFile(out, inputs);
    await writeWhole(out, terminalText(file, out));
  }
  // The lines share no limit, so the solver is exact and needs no budget.
  const solution = await solve(file.problem, { seed: 1, work: Number.MAX_SAFE_INTEGER });
  for (const write of writers) await write(solution.plan);
  return { hub, file, solution };
}
