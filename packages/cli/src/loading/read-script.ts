import { ChangeTrail } from '@parley/department';
import {
  didYouMean,
  InputError,
  type Located,
  quote,
  type Scenario,
  type ScenarioEvent,
} from '@parley/documents';
import type { DepartmentEntry, Kind, LoadedDepartment } from '@parley/kind';
import { digestOf, type ScriptedEvent } from '@parley/runtime';
import { readRevision } from './read-data.ts';

/** What a department that has run before has stored. */
export interface Stored {
  readonly data: unknown;
  readonly minute: number;
}

function headOf({ refuse: _, agent: __, ...event }: ScenarioEvent) {
  const { id, by, reason, ...content } = event;
  return { at: event.at, id, by, reason, digest: digestOf(JSON.stringify(content)) };
}

function refuseRepeatedIds(listed: readonly ScenarioEvent[]): void {
  const ids = new Set<string>();
  for (const { id, agent, refuse } of listed) {
    if (id !== undefined && ids.has(id))
      throw refuse(['id'], `${quote(agent)} has another event with the id ${quote(id)}`);
    if (id !== undefined) ids.add(id);
  }
}

/** One department's events in the scenario, each checked against the data of its minute. Throws `InputError`. */
export async function readScript(
  scenario: Scenario,
  kind: Kind,
  entry: DepartmentEntry<unknown>,
  department: LoadedDepartment,
  stored?: Stored,
): Promise<ScriptedEvent[]> {
  const listed = scenario.events.filter(({ agent }) => agent === entry.id);
  refuseRepeatedIds(listed);
  const trail = new ChangeTrail(entry.data, kind.keyOf);

  async function read(each: ScenarioEvent): Promise<ScriptedEvent> {
    const head = headOf(each);
    // It has been taken, and need not fit today's data.
    if (stored && each.at <= stored.minute) return { ...head, event: null };
    if ('undo' in each) return { ...head, undo: each.undo };
    if ('presence' in each) return { ...head, presence: each.presence };
    if ('revise' in each) return { ...head, revise: await readRevision(scenario, kind, entry, each) };
    try {
      return { ...head, event: department.readEvent(each, trail.data) };
    } catch (error) {
      if (!stored || !(error instanceof InputError)) throw error;
      return { ...head, event: department.readEvent(each, stored.data) };
    }
  }

  const script: (ScriptedEvent & Located)[] = [];
  for (const [place, each] of listed.entries()) {
    const scripted = await read(each);
    const { id = `change-${place + 1}`, at, refuse } = each;
    const { type } = trail.follow({ ...scripted, id, number: place + 1, department: entry.id }, at);
    // A department that has run may have been sent the change that is to be undone.
    if (type === 'refused' && 'undo' in each && !stored) {
      const hint = didYouMean(
        each.undo,
        script.flatMap((earlier) => earlier.id ?? []),
      );
      throw refuse(['event'], `no earlier event of ${quote(entry.id)} has the id ${quote(each.undo)}${hint}`);
    }
    script.push({ ...scripted, refuse });
  }
  if (!stored) department.checkScript?.(script);
  return script.map(({ refuse: _, ...scripted }) => scripted);
}
