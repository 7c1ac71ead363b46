import { InputError, type Scenario } from '@parley/documents';
import { EXIT_BAD_INPUT } from '@parley/kind';
import { type Bus, LiveError } from '@parley/runtime';
import { type Command, Option } from 'commander';
import type { Level, Logger } from 'pino';
import { type BrokerFlags, brokerCommand, connect, logToStandardError } from '../live/shared.ts';
import { type HealthCheck, type ServiceState, serveHealth } from './health.ts';

export interface ServiceFlags extends BrokerFlags {
  /** Of the department, if it runs one. */
  readonly id?: string;
  readonly health?: string;
  readonly logLevel: Level;
}

/** A command that takes the `ServiceFlags`, but for `id`. */
export const serviceCommand = (name: string, dataNeeded?: string): Command =>
  brokerCommand(name, dataNeeded)
    .addOption(
      new Option('--health <[host:]port>', 'serve /health and /metrics there (default host: 127.0.0.1)').env(
        'PARLEY_HEALTH',
      ),
    )
    .addOption(
      new Option('--log-level <level>', 'debug adds a line for each message sent')
        .choices(['debug', 'info', 'warn', 'error'])
        .default('info')
        .env('PARLEY_LOG_LEVEL'),
    );

const isAbort = (error: unknown): boolean =>
  error instanceof Error && (error.name === 'AbortError' || isAbort(error.cause));

/**
 * Runs a process that is meant to stay up: it waits for the broker until `signal` aborts, and answers for its health
 * meanwhile. From here on standard error holds JSON only, the reason for a failure included.
 */
export async function runService(
  name: string,
  scenario: Scenario,
  flags: ServiceFlags,
  signal: AbortSignal,
  work: (service: { bus: Bus; log: Logger; setHealthCheck(healthCheck: HealthCheck): void }) => Promise<void>,
): Promise<void> {
  const log = logToStandardError(flags.logLevel);
  const ownLog = log.child({ agent: flags.id });
  const state: ServiceState = {};
  const health = flags.health === undefined ? undefined : await serveHealth(flags.health, state);
  if (health) ownLog.info({ port: health.port }, 'serving health and metrics');
  try {
    state.bus = await connect(scenario, flags, log, { patience: signal, agent: flags.id });
    await work({
      bus: state.bus,
      log,
      setHealthCheck: (healthCheck) => Object.assign(state, { healthCheck }),
    });
  } catch (error) {
    if (!(signal.aborted && isAbort(error))) {
      if (!(error instanceof LiveError || error instanceof InputError)) throw error;
      ownLog.fatal({ error: error.name }, error.message);
      process.exitCode = EXIT_BAD_INPUT;
      return;
    }
  } finally {
    health?.close();
    await state.bus?.close();
  }
  ownLog.info(`${name} stopped`);
}
