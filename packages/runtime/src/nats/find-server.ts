import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { BrokerError } from '../live/errors.ts';

/** Debian installs the server in one of these, and they are not on an ordinary user's PATH. */
const SYSTEM_FOLDERS = ['/usr/local/sbin', '/usr/sbin', '/sbin'];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path of a `nats-server` program. The setting PARLEY_NATS_SERVER names one, or says `none`. */
export function findNatsServer(environment: NodeJS.ProcessEnv = process.env): string | null {
  const setting = environment.PARLEY_NATS_SERVER;
  if (setting === 'none') return null;
  if (setting) {
    if (isProgram(setting)) return resolve(setting);
    throw new BrokerError(`PARLEY_NATS_SERVER is "${setting}", which is not a program that can be run.`);
  }
  const file = process.platform === 'win32' ? 'nats-server.exe' : 'nats-server';
  const folders = [...(environment.PATH ?? '').split(delimiter), ...SYSTEM_FOLDERS].filter(isAbsolute);
  return folders.map((folder) => join(folder, file)).find(isProgram) ?? null;
}
