import { encodingNamed, unknownEncoding } from '@parley/documents';
import { wholeNumber } from '@parley/kind';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { withInrcFlags } from '../../../agents/ward/commands/inrc-flags.ts';
import { FORMATS } from './files/read-problem.ts';

export const encodingOption = (): Option =>
  new Option('--encoding <name>', 'code page of files that are not UTF-8, such as windows-1250').argParser(
    (name) => {
      if (encodingNamed(name) === undefined) throw new InvalidArgumentError(unknownEncoding(name));
      return name;
    },
  );

/** The flags of every command that reads one problem. */
export const addReadOptions = (command: Command): Command =>
  withInrcFlags(command)
    .addOption(new Option('--format <name>', 'skip recognising the format').choices(FORMATS))
    .option('--instance <n>', 'in a file that holds several, from 1', wholeNumber(1, 1e6))
    .addOption(encodingOption());
