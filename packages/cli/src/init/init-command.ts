import { lstat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '@parley/documents';
import { orRefuse, prepareOutFolder } from '@parley/kind';
import type { FileCommands } from '@parley/kind/file-commands';
import { list, printSections } from '@parley/kind/text';
import { Command, Option } from 'commander';
import { FILE_COMMANDS } from '../problem-files.ts';
import { quoted } from '../replay-hint.ts';
import { inFormat, SCENARIO, STARTER_FORMATS, type Starter } from './as-sheets.ts';

const TEMPLATES = FILE_COMMANDS.map(({ starter }) => starter.name);

interface Flags {
  readonly template: string;
  readonly format: (typeof STARTER_FORMATS)[number];
}

/** Writes nothing if any of the files is there already. */
export async function writeStarter(folder: string, starter: Starter): Promise<void> {
  const files = Object.entries(starter).map(([name, content]) => ({ path: join(folder, name), content }));
  for (const { path } of files) {
    if (await lstat(path).catch(() => undefined))
      throw new InputError(`${path}: this exists already, so nothing was written; name another folder`);
  }
  for (const { path, content } of files) {
    await prepareOutFolder(dirname(path));
    await orRefuse(path, () => writeFile(path, content, { flag: 'wx' }));
  }
}

async function run(folder: string, { template, format }: Flags): Promise<void> {
  const chosen = FILE_COMMANDS[TEMPLATES.indexOf(template)] as FileCommands;
  const starter = await inFormat(chosen.starter.files, chosen.format.layout, format);
  await writeStarter(folder, starter);
  const names = [...new Set(Object.keys(starter).map((name) => name.replace(/\/.*/, '')))];
  // A path that starts with a hyphen would be read as a flag.
  const argument = (name = '') => quoted(join(folder, name).replace(/^-/, './-'));
  printSections([
    list(
      'Written, with made-up data',
      names.map((name) => join(folder, name)),
    ),
    list('Next', [
      `parley simulate ${argument(SCENARIO)} --baseline isolated   # what negotiating saves`,
      `parley simulate ${argument(SCENARIO)} --monitor 8080   # watch it in a browser`,
      `parley solve ${argument(names.find((name) => name !== SCENARIO))}   # plan one department`,
    ]),
  ]);
}

export const initCommand = new Command('init')
  .description('write a starter scenario with made-up data')
  .argument('[dir]', 'folder to write to', '.')
  .addOption(new Option('--template <name>', 'its departments').choices(TEMPLATES).default(TEMPLATES[0]))
  .addOption(
    new Option('--format <name>', "of the departments' files").choices(STARTER_FORMATS).default('yaml'),
  )
  .action(run);
