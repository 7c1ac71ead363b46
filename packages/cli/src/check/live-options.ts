import { InputError } from '@parley/documents';
import type { Command } from 'commander';
import type { PlanFlags } from '../file-options.ts';
import { nonEmpty, withBus } from '../live/shared.ts';
import { openScenario } from '../scenario.ts';
import { type LiveDepartment, readLiveDepartment } from './live-department.ts';

export interface LiveFlags extends PlanFlags {
  readonly id?: string;
  readonly nats?: string;
  readonly credentials?: string;
  readonly system?: string;
}

/** None of them reads the environment, which must not turn a command on files into a live one. */
export const addLiveOptions = (command: Command): Command =>
  command
    .option(
      '--id <id>',
      'take the present data and plan of this live department; the file is then its scenario',
    )
    .option('--nats <url>', 'its broker: nats://[USER:PASSWORD@]HOST[:PORT]')
    .option('--credentials <file>', 'for that broker, from parley broker-config')
    .option('--system <name>', "its system, if that is not the scenario's name", nonEmpty);

/** The department that the flags name, if any does. The environment then stands in for the others. */
export async function openLive(path: string, flags: LiveFlags): Promise<LiveDepartment | undefined> {
  if ((flags.id ?? flags.nats ?? flags.credentials ?? flags.system) === undefined) return undefined;
  const { env } = process;
  const { id = env.PARLEY_ID, nats = env.PARLEY_NATS_URL, credentials = env.PARLEY_CREDENTIALS } = flags;
  if (!id || !nats) throw new InputError('a live department needs both --id and --nats');
  const scenario = await openScenario(path);
  const broker = { nats, credentials, system: flags.system ?? (env.PARLEY_SYSTEM || undefined) };
  return withBus(scenario, broker, (bus) => readLiveDepartment(scenario, id, bus));
}

/** The plan in a file, or else one of the department's own. */
export const livePlanned = (live: LiveDepartment, path: string | undefined, flags: PlanFlags) =>
  path === undefined ? (flags.initial ? live.initial : live.present) : live.read(path, flags);

/** For an argument that only a live department does without. */
export const required = (command: Command, name: string, value: string | undefined): string =>
  value ?? command.error(`error: missing required argument '${name}'`);
