import { type Basis, cannotResume, type Digests, digestAfter } from '../basis.ts';
import type { AgentRecord, Member, ScriptedEvent } from '../record.ts';
import type { Snapshot } from './bus.ts';

/** Format 1 stored no data, but these digests: of the data file's bytes, and of each part as it was read. */
export interface FirstBasis {
  readonly file: string;
  readonly data: Digests;
}

const inTimeOrder = <Timed extends { at: number }>(list: Timed[]) =>
  list.sort((one, other) => one.at - other.at);

const reportsIn = ({ reports }: AgentRecord): ScriptedEvent[] =>
  inTimeOrder(
    reports.map(({ id, minute, content }) => ({ at: minute, id, event: JSON.parse(content).event })),
  );

/** A log begins, and reports that are still to come get their ids back. */
export function toFormat2({ record, ...snapshot }: Snapshot): Snapshot {
  const coming = reportsIn(record).filter(({ at }) => at > record.minute);
  const forgotten = record.pending.length - coming.length;
  const pending = record.pending.map((each, place) =>
    forgotten === 0 ? { ...each, id: coming[place]?.id } : each,
  );
  // They are ties now.
  const { links: _, ...terms } = snapshot.basis.terms;
  return {
    ...snapshot,
    basis: { ...snapshot.basis, terms },
    record: { ...record, pending, changesLogged: 0, file: null },
  };
}

/** The part that needs the files, and so waits for the agent's start. `present` is missing where there is no file. */
export function withFilesOfFormat1(member: Member, stored: Snapshot, present?: FirstBasis): AgentRecord {
  const { record } = stored;
  const { file, data } = stored.basis as Basis & Partial<FirstBasis>;
  if (!data) return record;
  const edited =
    present && file !== present.file
      ? Object.keys(data).filter((part) => data[part] !== present.data[part])
      : [];
  if (edited.length > 0)
    throw cannotResume(
      member,
      `its data file has changed in: ${edited.join(', ')}, and the release that stored it kept no copy. ` +
        'Start it once with the file as it was; after that, any edit is taken in',
    );
  const past = member.script.slice(0, record.eventsTaken);
  const reported = reportsIn(record).filter(({ at }) => at <= record.minute);
  const unlogged = inTimeOrder([...past, ...reported]);
  return { ...record, eventsDigest: past.reduce(digestAfter, ''), unlogged };
}
