import type { ChangeRecord, LogEntry } from '@parley/protocol';
import type { Member, ScriptedEvent } from './record.ts';

const MOST_CHARACTERS_QUOTED = 200;

export function typeOf(scripted: ScriptedEvent): string {
  if ('presence' in scripted) return scripted.presence;
  if (!('event' in scripted)) return 'undo' in scripted ? 'undo' : 'revise';
  const { type } = Object(scripted.event);
  return typeof type === 'string' ? type : 'event';
}

/** A change's record before the agent has said what it did. */
export function recordOf(scripted: ScriptedEvent, id: string): ChangeRecord {
  const { at: minute, reportedMinute = minute, reportedAt, by, reason } = scripted;
  return {
    id,
    type: typeOf(scripted),
    minute,
    reportedMinute,
    ...(reportedAt !== undefined && { reportedAt }),
    ...(by !== undefined && { by }),
    ...(reason !== undefined && { reason }),
    ...('undo' in scripted && { undoes: scripted.undo }),
    undone: false,
    effect: [],
    deals: [],
    moves: [],
  };
}

/** For a change that no agent has put into words: one still to come, withdrawn, or older than the log. */
export function asReported(scripted: ScriptedEvent): string[] {
  if ('undo' in scripted) return [`As reported: undo ${scripted.undo}`];
  if ('presence' in scripted) return [`As reported: ${scripted.presence}`];
  if ('revise' in scripted) return [`As reported: the data of ${scripted.revise.source}`];
  const fields = Object.entries(Object(scripted.event))
    .filter(([key]) => key !== 'type')
    .map(([key, value]) => `${key} ${typeof value === 'string' ? value : JSON.stringify(value)}`);
  return [`As reported: ${fields.join(', ').slice(0, MOST_CHARACTERS_QUOTED)}`];
}

/** Agents know no dates. Names and reasons are people's own text, and stay as they are. */
export function inDates<Entry extends Omit<LogEntry, 'number'>>({ dated }: Member, entry: Entry): Entry {
  if (!dated) return entry;
  const { ignored, effect, deals, moves } = entry;
  return {
    ...entry,
    ...(ignored !== undefined && { ignored: dated(ignored) }),
    ...(effect && { effect: effect.map(dated) }),
    ...(deals && { deals: deals.map(dated) }),
    ...(moves && { moves: moves.map(dated) }),
  };
}
