#!/usr/bin/env node
import { InputError } from '@parley/documents';
import { EXIT_BAD_INPUT } from '@parley/kind';
import { notify } from '@parley/kind/text';
import { LiveError } from '@parley/runtime';
import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { checkCommand } from './check/check-command.ts';
import { compareCommand } from './compare/compare-command.ts';
import { convertCommand } from './convert/convert-command.ts';
import { addKindsOption } from './defined/kinds-option.ts';
import { brokerConfigCommand } from './deploy/broker-config.ts';
import { diffCommand } from './diff/diff-command.ts';
import { explainCommand } from './explain/explain-command.ts';
import { exportCommand } from './export/export-command.ts';
import { historyCommand } from './history/history-command.ts';
import { initCommand } from './init/init-command.ts';
import { agentCommand } from './live/agent.ts';
import { applyCommand } from './live/apply.ts';
import { backupCommand, restoreCommand } from './live/backup.ts';
import { overrideCommand } from './live/override.ts';
import { sendCommand } from './live/send.ts';
import { statusCommand } from './live/status.ts';
import { upCommand } from './live/up.ts';
import { monitorCommand } from './monitor/monitor-command.ts';
import { nextCommand } from './next/next-command.ts';
import { FILE_COMMANDS } from './problem-files.ts';
import { simulateCommand } from './simulate-command.ts';
import { solveCommand } from './solve-command.ts';

const program = new Command('parley')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride();
program.addCommand(initCommand);
program.addCommand(solveCommand);
program.addCommand(checkCommand);
program.addCommand(diffCommand);
program.addCommand(explainCommand);
program.addCommand(convertCommand);
program.addCommand(exportCommand);
program.addCommand(nextCommand);
const importCommand = program.command('import').description("make a department's file from outside data");
for (const { addImports } of FILE_COMMANDS) addImports?.(importCommand);
program.addCommand(simulateCommand);
program.addCommand(compareCommand);
program.addCommand(upCommand);
program.addCommand(agentCommand);
program.addCommand(statusCommand);
program.addCommand(monitorCommand);
program.addCommand(sendCommand);
program.addCommand(applyCommand);
program.addCommand(historyCommand);
program.addCommand(overrideCommand);
program.addCommand(backupCommand);
program.addCommand(restoreCommand);
program.addCommand(brokerConfigCommand);
for (const command of program.commands) command.exitOverride();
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
