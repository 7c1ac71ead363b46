import { readFile } from 'node:fs/promises';
import { InputError } from '@parley/formats';
import type { Credentials } from '@parley/runtime';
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

export async function readCredentials(path: string): Promise<Credentials> {
  const credentials = await findCredentials(path);
  if (!credentials) throw new InputError(`${path}: no such file`);
  return credentials;
}
