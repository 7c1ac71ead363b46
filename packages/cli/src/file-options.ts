import { anyOf, formatNames, type ReadOptions } from '@parley/documents';
import type { FileCommands } from '@parley/kind/file-commands';
import { encodingOption, jsonOption, wholeNumber } from '@parley/kind/options';
import { Command, Option } from 'commander';
import { commandsFor, FILE_COMMANDS, FORMATS, type KnownFile } from './problem-files.ts';

export interface PlanFlags extends ReadOptions {
  readonly agent?: string;
  readonly initial?: boolean;
  readonly json?: boolean;
}

type OptionsOf = (commands: FileCommands) => readonly Option[] | undefined;

/** Those of every kind. A flag that two kinds share is listed as the first gives it. */
export function addKindOptions(command: Command, optionsOf: OptionsOf): Command {
  for (const option of FILE_COMMANDS.flatMap((each) => optionsOf(each) ?? []))
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
  return command;
}

export const isGiven = (option: Option, flags: object): boolean => option.attributeName() in flags;

/** A flag that was given, though only another kind takes it. */
export function strayFlagIn(
  flags: object,
  file: KnownFile,
  optionsOf: OptionsOf,
): { flag?: string; kind: string } | undefined {
  const own = optionsOf(commandsFor(file))?.map(({ long }) => long);
  return FILE_COMMANDS.flatMap((each) =>
    (optionsOf(each) ?? []).flatMap((option) =>
      isGiven(option, flags) && !own?.includes(option.long)
        ? { flag: option.long, kind: each.format.kind }
        : [],
    ),
  )[0];
}

/** A command whose first argument is one department's file. */
export const fileCommand = (name: string): Command =>
  new Command(name).argument('<file>', `${anyOf(FORMATS.map(({ kind }) => kind))} file`);

export const formatOption = (): Option =>
  new Option('--format <name>', 'skip recognising the format').choices(formatNames(FORMATS));

export const instanceOption = (): Option =>
  new Option('--instance <n>', 'in a file that holds several, from 1').argParser(wholeNumber(1, 1e6));

export const addReadOptions = (command: Command): Command =>
  addKindOptions(command, ({ readOptions }) => readOptions)
    .addOption(formatOption())
    .addOption(instanceOption())
    .addOption(encodingOption());

export const addPlanOptions = (command: Command): Command =>
  addReadOptions(command)
    .option('--agent <id>', 'whose plan to take from the result of a whole run')
    .option('--initial', 'of such a result, take the plan before the first event; in a diff, as the old one')
    .addOption(jsonOption());
