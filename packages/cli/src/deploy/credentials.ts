import { readFile } from 'node:fs/promises';
import { InputError } from '@parley/documents';
import { type Credentials, tokenOf } from '@parley/runtime';
import * as z from 'zod';

const credentialsSchema = z.object({
  user: z.string().min(1),
  password: z.string().min(1),
  authority: z.string().optional(),
});

/** Null if there is no such file. No message quotes the file, which holds a password. */
export async function findCredentials(path: string): Promise<Credentials | null> {
  try {
    return credentialsSchema.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return null;
    throw new InputError(
      `${path}: ${code === 'EACCES' ? 'permission denied' : 'not a credentials file from parley broker-config'}`,
    );
  }
}

/**
 * With `agent`, they must be that agent's. The broker would let another's sign in, to an account in which nothing
 * that the agent sends reaches anyone.
 */
export async function readCredentials(path: string, agent?: string): Promise<Credentials> {
  const credentials = await findCredentials(path);
  if (!credentials) throw new InputError(`${path}: no such file`);
  if (agent !== undefined && credentials.user !== tokenOf(agent))
    throw new InputError(`${path}: these credentials are for "${credentials.user}", not for "${agent}"`);
  return credentials;
}
