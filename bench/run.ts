import { execSync } from 'node:child_process';
import { InputError } from '@parley/documents';
import { Command } from 'commander';
import { EXIT_BAD_INPUT } from '../packages/kind/src/exit-status.ts';
import { seconds } from '../packages/kind/src/options.ts';
import { type Choice, chooseJobs, folderFor, racesFor } from './choose-jobs.ts';
import type { Job } from './job.ts';
import { listSets } from './list-sets.ts';
import { installPeer } from './peer/install.ts';
import { report } from './report.ts';

interface Flags extends Choice {
  readonly list?: boolean;
  readonly resume?: boolean;
  readonly report?: boolean;
}

const NOTES = `
Public data is read from the folder that PARLEY_DATA names. Each result is saved under bench/results as it is
measured. Without --resume, earlier results of what is to be run are first renamed to *.old.
Once both solvers have run every set that has a target, the plot is written to docs/ too.`;

async function measure(jobs: readonly Job[], flags: Flags): Promise<void> {
  execSync('npm run --silent build', { stdio: 'inherit' });
  if (jobs.some(({ needsPeer }) => needsPeer)) await installPeer();
  if (!flags.resume) for (const file of jobs.flatMap(({ files }) => files)) folderFor(flags).retire(file);
  for (const { name, run } of jobs) {
    // One set's failure must not cost the hours of those after it.
    await run().catch((error: Error) => {
      console.error(`\n${name} failed: ${error.message}`);
      process.exitCode = 1;
    });
  }
}

async function run(names: string[], flags: Flags): Promise<void> {
  if (flags.list) return console.log(listSets());
  if (flags.report && names.length > 0)
    throw new InputError('--report covers every saved set, so it takes no names.');
  if (!flags.report) await measure(chooseJobs(names, flags), flags);
  report(racesFor(flags), folderFor(flags));
}

try {
  await new Command('npm run bench --')
    .description('Measures Parley against best known results, and against CP-SAT.')
    .argument('[sets...]', 'those to run (default: all, which takes hours)')
    .option('--list', 'name the sets, with rough durations')
    .option('--quick', 'a little of each kind under short limits, in about three minutes')
    .option('--no-peer', 'neither install nor run CP-SAT; its saved results stay in the report')
    .option('--resume', 'measure only what has no saved result')
    .option('--report', 'make the tables and the plot from saved results, without solving')
    .option('--time-limit <seconds>', "for each public instance, in place of its set's own", seconds)
    .option('--only <instances>', 'just these, as in ta01,ta04', (text) => text.split(','))
    .addHelpText('after', NOTES)
    .exitOverride(({ exitCode }) => process.exit(exitCode && EXIT_BAD_INPUT))
    .action(run)
    .parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode ||= EXIT_BAD_INPUT;
}
