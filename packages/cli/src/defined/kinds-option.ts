import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { InputError } from '@parley/documents';
import { type Command, Option } from 'commander';
import { KINDS } from '../kinds.ts';
import { messageOf } from './attempt.ts';
import { kindsFrom } from './kinds-from.ts';

async function addKindsIn(path: string): Promise<void> {
  if (!existsSync(path)) throw new InputError(`${path}: no such file`);
  const module = await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new InputError(`${path}: cannot be loaded: ${messageOf(error)}`);
  });
  if (module.default === undefined)
    throw new InputError(`${path}: it has no default export; that must be a kind, or a list of kinds`);
  // A process runs one command, so all of it may see the same kinds.
  Object.assign(KINDS, kindsFrom(path, [module.default].flat()));
}

/** For every command that takes a scenario. A scenario file itself never names code to run. */
export function addKindsOption(program: Command): void {
  for (const command of program.commands) {
    if (!command.registeredArguments.some((argument) => argument.name() === 'scenario')) continue;
    command
      .addOption(
        new Option('--kinds <module>', 'JavaScript file that defines further kinds of agent').env(
          'PARLEY_KINDS',
        ),
      )
      .hook('preAction', async () => {
        const { kinds } = command.opts<{ kinds?: string }>();
        if (kinds) await addKindsIn(kinds);
      });
  }
}
