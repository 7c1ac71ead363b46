#!/usr/bin/env node
import { InputError } from '@parley/documents';
import { EXIT_BAD_INPUT } from '@parley/kind';
import { notify } from '@parley/kind/text';
import { LiveError } from '@parley/runtime';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { registerCheck } from './check/check-command.ts';
import { registerCompare } from './compare/compare-command.ts';
import { registerConvert } from './convert/convert-command.ts';
import { addKindsOption } from './defined/kinds-option.ts';
import { registerBrokerConfig } from './deploy/broker-config.ts';
import { registerDiff } from './diff/diff-command.ts';
import { registerExplain } from './explain/explain-command.ts';
import { registerExport } from './export/export-command.ts';
import { registerInit } from './init/init-command.ts';
import { registerAgent } from './live/agent.ts';
import { registerBackup } from './live/backup.ts';
import { registerOverride } from './live/override.ts';
import { registerSend } from './live/send.ts';
import { registerStatus } from './live/status.ts';
import { registerUp } from './live/up.ts';
import { registerMonitor } from './monitor/monitor-command.ts';
import { FILE_COMMANDS } from './problem-files.ts';
import { registerSimulate } from './simulate-command.ts';
import { registerSolve } from './solve-command.ts';

const program = new Command('parley')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();
registerInit(program);
registerSolve(program);
registerCheck(program);
registerDiff(program);
registerExplain(program);
registerConvert(program);
registerExport(program);
const importCommand = program.command('import').description("make a department's file from outside data");
for (const { addImports } of FILE_COMMANDS) addImports?.(importCommand);
registerSimulate(program);
registerCompare(program);
registerUp(program);
registerAgent(program);
registerStatus(program);
registerMonitor(program);
registerSend(program);
registerOverride(program);
registerBackup(program);
registerBrokerConfig(program);
addKindsOption(program);

// A reader such as `head` may close the pipe before all is printed.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError || error instanceof LiveError || error instanceof CommanderError))
    throw error;
  // Commander has printed its own message by now.
  if (error instanceof InputError) process.stderr.write(`${error.message}\n`);
  if (error instanceof LiveError) notify(error.message);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
}
