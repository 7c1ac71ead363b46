import type { Scenario } from '@parley/documents';
import { type Bus, connectNatsBus } from '@parley/runtime';
import { Command, InvalidArgumentError, Option } from 'commander';
import { destination, type Level, type Logger, pino } from 'pino';
import { readCredentials } from '../deploy/credentials.ts';

const USUAL_SYSTEM = 'parley';
const MOST_SPEED = 1_000_000;

/** It has no parser, because Commander would print a refused URL with its password. */
export const natsOption = (): Option =>
  new Option('--nats <url>', 'NATS broker with JetStream: nats://[USER:PASSWORD@]HOST[:PORT]').env(
    'PARLEY_NATS_URL',
  );

export function nonEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

export const systemOption = (): Option =>
  new Option(
    '--system <name>',
    `keeps systems on one broker apart (default: the scenario's name, or "${USUAL_SYSTEM}")`,
  )
    .argParser(nonEmpty)
    .env('PARLEY_SYSTEM');

export const idOption = (description: string): Option =>
  new Option('--id <id>', description).env('PARLEY_ID').makeOptionMandatory();

function parseSpeed(text: string): number {
  const speed = Number(text);
  if (speed > 0 && speed <= MOST_SPEED) return speed;
  throw new InvalidArgumentError(`It must be a number above 0, up to ${MOST_SPEED}; 1 is the wall clock.`);
}

export const clockOption = (): Option =>
  new Option(
    '--clock <speed>',
    'scenario minutes in one real minute; 1 is the wall clock (default: jump from event to event)',
  )
    .argParser(parseSpeed)
    .env('PARLEY_CLOCK');

/** Written at once, so that a process that is killed leaves a whole log. */
export const logToStandardError = (level: Level): Logger =>
  pino({ level }, destination({ fd: 2, sync: true }));

/** The departments. The coordinator is not among them, so that all goes on while it is down. */
export const declaredIn = (scenario: Scenario): string[] => scenario.agents.map(({ id }) => id);

export interface BrokerFlags {
  readonly nats: string;
  readonly system?: string;
  readonly credentials?: string;
}

/** A command that takes a scenario and the `BrokerFlags`. */
export const brokerCommand = (name: string, dataNeeded = 'no data file need exist'): Command =>
  new Command(name)
    .argument('<scenario>', `scenario file; ${dataNeeded}`)
    .addOption(natsOption().makeOptionMandatory())
    .addOption(new Option('--credentials <file>', 'from parley broker-config').env('PARLEY_CREDENTIALS'))
    .addOption(systemOption());

export const systemNameOf = (scenario: Scenario, system: string | undefined): string =>
  system ?? scenario.name ?? USUAL_SYSTEM;

/** With `patience` it waits for the broker until that aborts. With `agent`, the credentials must be that agent's. */
export async function connect(
  scenario: Scenario,
  flags: BrokerFlags,
  log: Logger,
  { patience, agent }: { patience?: AbortSignal; agent?: string } = {},
): Promise<Bus> {
  const credentials =
    flags.credentials === undefined ? undefined : await readCredentials(flags.credentials, agent);
  const system = systemNameOf(scenario, flags.system);
  return connectNatsBus({ url: flags.nats, system, credentials, log, patience });
}

/** For a command that does one thing and ends. */
export async function withBus<Value>(
  scenario: Scenario,
  flags: BrokerFlags,
  use: (bus: Bus) => Promise<Value>,
): Promise<Value> {
  const bus = await connect(scenario, flags, logToStandardError('warn'));
  return use(bus).finally(() => bus.close());
}
