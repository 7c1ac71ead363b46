import { InputError, type Scenario } from '@parley/formats';
import { type Bus, connectNatsBus, LiveError } from '@parley/runtime';
import { InvalidArgumentError, Option } from 'commander';
import { destination, type Level, type Logger, pino } from 'pino';
import { readCredentials } from '../deploy/credentials.ts';
import { printable } from '../text.ts';

const USUAL_SYSTEM = 'parley';

/** It has no parser, because Commander would print a refused URL with its password. */
export const natsOption = (): Option =>
  new Option('--nats <url>', 'NATS broker with JetStream: nats://[USER:PASSWORD@]HOST[:PORT]').env(
    'PARLEY_NATS_URL',
  );

export const credentialsOption = (): Option =>
  new Option('--credentials <file>', 'from parley broker-config').env('PARLEY_CREDENTIALS');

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

/** Written at once, so that a process that is killed leaves a whole log. */
export const logToStandardError = (level: Level): Logger =>
  pino({ level }, destination({ fd: 2, sync: true }));

/** The departments. The coordinator is not among them, so that all goes on while it is down. */
export const declaredIn = (scenario: Scenario): string[] => scenario.agents.map(({ id }) => id);

export interface BrokerFlags {
  readonly system?: string;
  readonly credentials?: string;
}

export const systemNameOf = (scenario: Scenario, system: string | undefined): string =>
  system ?? scenario.name ?? USUAL_SYSTEM;

export async function connect(
  url: string,
  scenario: Scenario,
  flags: BrokerFlags,
  log: Logger,
): Promise<Bus> {
  const credentials = flags.credentials === undefined ? undefined : await readCredentials(flags.credentials);
  return connectNatsBus({ url, system: systemNameOf(scenario, flags.system), credentials, log });
}

/** Has what the operator can mend reported like bad input: a message, and no stack trace. */
export function explaining<Flags>(run: (path: string, flags: Flags) => Promise<void>): typeof run {
  return (path, flags) =>
    run(path, flags).catch((error: unknown) => {
      throw error instanceof LiveError ? new InputError(printable(error.message)) : error;
    });
}
