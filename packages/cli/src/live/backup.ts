import { InputError } from '@parley/documents';
import { prepareFile, writeWhole } from '@parley/kind';
import { jsonOption } from '@parley/kind/options';
import { present, printable } from '@parley/kind/text';
import { type Backup, restoreBackup, takeBackup } from '@parley/runtime';
import { openScenario, refuseUnknownAgent } from '../scenario.ts';
import { packBackup, readBackup } from './backup-file.ts';
import { type BrokerFlags, brokerCommand, idOption, systemNameOf, withBus } from './shared.ts';

interface Flags extends BrokerFlags {
  readonly json?: boolean;
}

const OWNER_ONLY = 0o600;

function presentBackup({ agents, takenAtMs }: Backup, flags: Flags, say: (what: string) => string): void {
  const [id, minute] = [agents[0]?.id, agents[0]?.snapshot.record.minute];
  const time = new Date(takenAtMs).toISOString();
  const sentence = printable(say(`${id} as it stood at ${time}, at minute ${minute}`));
  present(flags, { id, agents: agents.map((agent) => agent.id), minute, time }, () => [sentence]);
}

async function backUp(path: string, flags: Flags & { id: string; out: string }): Promise<void> {
  const scenario = await openScenario(path);
  refuseUnknownAgent(scenario, flags.id);
  await prepareFile(flags.out, [path, ...scenario.agents.map(({ dataPath }) => dataPath)]);
  const backup = await withBus(scenario, flags, (bus) => takeBackup(bus, flags.id));
  const system = systemNameOf(scenario, flags.system);
  await writeWhole(flags.out, packBackup({ system, ...backup }), OWNER_ONLY);
  presentBackup(backup, flags, (what) => `${flags.out} holds ${what}.`);
}

async function restore(path: string, file: string, flags: Flags & { replace?: boolean }): Promise<void> {
  const scenario = await openScenario(path);
  const backup = await readBackup(file);
  refuseUnknownAgent(scenario, backup.agents[0]?.id ?? '');
  const system = systemNameOf(scenario, undefined);
  if (flags.system === undefined && backup.system !== system) {
    const names = `this backup is of the system "${backup.system}", and the scenario's is "${system}"`;
    throw new InputError(printable(`${file}: ${names}; name the one to restore into with --system`));
  }
  await withBus(scenario, flags, (bus) => restoreBackup(bus, backup, flags.replace ?? false));
  const advice =
    'Start it, and it reconciles its commitments with its peers. Then send again any event that was reported to it since.';
  presentBackup(backup, flags, (what) => `Restored ${what}. ${advice}`);
}

export const backupCommand = brokerCommand('backup')
  .description("copy one department's stored state into a file; it may be running")
  .addOption(idOption('the department'))
  .requiredOption('--out <file>', 'only its owner can read it')
  .addOption(jsonOption())
  .action(backUp);

export const restoreCommand = brokerCommand('restore')
  .description("put a department's state back from a backup; stop it first")
  .argument('<file>', 'from parley backup')
  .option('--replace', 'lose the state that the broker has of it')
  .addOption(jsonOption())
  .action(restore);
