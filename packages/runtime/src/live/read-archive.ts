import type { ArchiveEntry } from '@parley/protocol';
import { type Bundle, type Bus, endOf } from './bus.ts';
import { mismatchedArchive } from './errors.ts';

/** The archive as of one write. Its `bundle` may not have been moved there yet, and later ones may have. */
export async function readArchiveEntries(bus: Bus, agent: string, bundle: Bundle): Promise<ArchiveEntry[]> {
  const stored = endOf(bundle) === 0 ? [] : await bus.readArchive(agent);
  if (stored.length < bundle.first) throw mismatchedArchive(agent);
  return [...stored.slice(0, bundle.first), ...bundle.entries];
}
