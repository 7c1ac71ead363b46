import { produceWithPatches } from 'immer';
import { applyInput, copyOf, type Step, unchanged } from './apply-input.ts';
import { farReportFault, type Outlook } from './clock-limit.ts';
import { causeOf } from './live/errors.ts';
import type { AgentRecord, Member } from './record.ts';
import { admit, contentOf, type EventReport, MOST_REPORTS_REMEMBERED, refusal } from './reported-events.ts';

/** A department's data file, with the tables that it names. */
export interface DataFile {
  /** Its name, for people. */
  readonly source: string;
  readonly data: unknown;
  /** Of the bytes. While they are the same, a release that reads them otherwise is no edit. */
  readonly digest: string;
  /** Changes whenever one of them is saved. */
  readonly stamp: string;
}

function withAmendment(step: Step, amend: (draft: AgentRecord) => void): Step {
  const [record, changes] = produceWithPatches(step.record, (draft) => void amend(draft as AgentRecord));
  return { ...step, record, changes: [...step.changes, ...changes] };
}

function store(
  member: Member,
  record: AgentRecord,
  report: EventReport,
  nowMs: number,
  time?: string,
  outlook?: Outlook,
): Step {
  // A revision is judged by the end that it gives the plan, and a retry was judged when it first came.
  const isJudgedLater = report.revision || record.reports.some(({ id }) => id === report.id);
  const tooFar = !isJudgedLater && farReportFault(member, record, { at: report.at ?? 0 }, outlook);
  if (tooFar) return { ...unchanged(record), receipt: refusal(tooFar) };
  const admitted = admit(member, record, report, nowMs);
  if ('outcome' in admitted) return { ...unchanged(record), receipt: admitted };
  const { id, revision } = report;
  const { at: minute } = admitted;
  const stored = applyInput(member, record, nowMs, {
    prepare({ pending }) {
      const place = pending.findLastIndex(({ at }) => at <= minute) + 1;
      pending.splice(place, 0, copyOf({ ...admitted, reportedAt: time }));
    },
  });
  // A report for later is tried out on a copy, so that its receipt can say what it will do.
  const isForecast = minute > record.minute;
  const { taken, record: after } = isForecast ? applyInput(member, stored.record, nowMs, { minute }) : stored;
  const { effect = [], ignored, isRefused } = taken.findLast((change) => change.id === id) ?? {};
  if (isRefused) return { ...unchanged(record), receipt: refusal(ignored ?? '') };
  const endsPlan =
    revision && isForecast && farReportFault(member, record, { at: minute, after: after.state }, outlook);
  if (endsPlan) return { ...unchanged(record), receipt: refusal(endsPlan) };
  // One for now may wait a moment for the clock, which is nothing that its sender need know.
  const isLater = minute > (admitted.reportedMinute ?? minute);
  const verdict = ignored === undefined ? {} : { ignored };
  return {
    ...withAmendment(stored, ({ reports, file }) => {
      const remembered = { id, minute, content: contentOf(report), ...verdict };
      if (reports.push(remembered) > MOST_REPORTS_REMEMBERED) reports.shift();
      if (file && revision?.fileDigest !== undefined) file.digest = revision.fileDigest;
    }),
    receipt: {
      outcome: 'stored',
      minute,
      isRepeat: false,
      effect: [...effect],
      ...verdict,
      ...(isLater && { isForecast }),
    },
  };
}

/** A report that is refused, for whatever reason, leaves the record as it was. */
export function takeReport(...parameters: Parameters<typeof store>): Step {
  const [{ dated = (sentence: string) => sentence }, record] = parameters;
  const refused = (cause: string) => ({ ...unchanged(record), receipt: refusal(dated(cause)) });
  try {
    const step = store(...parameters);
    return step.receipt?.outcome === 'refused' ? refused(step.receipt.cause) : step;
  } catch (error) {
    return refused(causeOf(error));
  }
}

/** Takes the file in if it has been edited. One that is refused is tried again at the next start. */
export function takeFile(
  member: Member,
  record: AgentRecord,
  file: DataFile,
  nowMs: number,
  time: string,
): Step {
  const { source, data, digest, stamp } = file;
  // A later version may have been applied from another machine, and this copy must not take its place.
  if (record.file?.stamp === stamp) return unchanged(record);
  const seen = (step: Step) =>
    withAmendment(step, (draft) => Object.assign(draft, { file: { digest, stamp } }));
  if (record.file?.digest === digest) return seen(unchanged(record));
  const report = {
    id: `start-${nowMs.toString(36)}`,
    event: { type: 'revise', data: source, reason: 'found edited at a start' },
    revision: { data },
  };
  const taken = takeReport(member, record, report, nowMs, time);
  if (taken.receipt?.outcome !== 'stored') return taken;
  return seen(taken.receipt.ignored === undefined ? taken : unchanged(record));
}
