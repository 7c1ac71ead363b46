import { InputError, type PlanOptions, type Scenario, type ScenarioAgent } from '@parley/documents';
import { Times } from '@parley/kind';
import type { Planned } from '@parley/kind/file-commands';
import { amount, notify, printable } from '@parley/kind/text';
import { Archive, type Bus, LiveError, latestOf, readArchiveEntries, readResult } from '@parley/runtime';
import { KINDS } from '../kinds.ts';
import { declaredIn } from '../live/shared.ts';
import { keepInputError } from '../loading/load-departments.ts';
import { type KnownFile, readAs, readPlan } from '../problem-files.ts';
import { refuseUnknownAgent } from '../scenario.ts';
import { scorePlan } from './score-plan.ts';

/** A running department's plans, each with its present data. */
export interface LiveDepartment {
  readonly present: Planned<KnownFile>;
  readonly initial: Planned<KnownFile>;
  read(path: string, options: PlanOptions): Promise<Planned<KnownFile>>;
  /** Whose data it is and of when: for `--json`, and for people. */
  readonly heading: { readonly agent: string; readonly minute: number };
  readonly title: string;
}

function entryOf(scenario: Scenario, id: string) {
  refuseUnknownAgent(scenario, id);
  const entry = scenario.agents.find((agent) => agent.id === id);
  if (!entry) throw new InputError(`${scenario.path}: "${id}" is a coordinator, and has no plan`);
  const kind = KINDS[entry.kind];
  if (!kind?.commands)
    throw entry.refuse(['kind'], 'this kind has no files to check; "parley status" gives its plan');
  return { entry, kind, format: kind.commands.format };
}

async function readState(bus: Bus, id: string) {
  const snapshot = latestOf(id, await bus.readLatest(id, 'snapshot'));
  if (!snapshot)
    throw new LiveError(
      `The broker has no state of agent "${id}". Check the system's name, and that the credentials are its own.`,
    );
  if (snapshot.stateMigrationsDue?.length)
    throw new LiveError(
      `"${id}" was last run by an earlier release of Parley. Start it once with this one, which brings its stored state up to date.`,
    );
  const archive = new Archive(await readArchiveEntries(bus, id, snapshot.bundle));
  return {
    ...snapshot.record,
    archive,
    isIdle: snapshot.account?.status.idle ?? false,
    account: snapshot.account,
  };
}

/** A scenario without dates may leave them to a data file. If that is gone, times are shown as numbers. */
async function datesOf(
  { dates, encoding }: Scenario,
  { dataPath }: ScenarioAgent,
  format: ReturnType<typeof entryOf>['format'],
) {
  if (dates) return dates;
  const file = await readAs(format, dataPath, { encoding, notify() {} }).catch(keepInputError);
  return file instanceof InputError ? undefined : file.dates;
}

async function readView(scenario: Scenario, id: string, bus: Bus) {
  const { entry, kind, format } = entryOf(scenario, id);
  const { state, minute, archive, isIdle, account } = await readState(bus, id);
  const { data } = state as { data: unknown };
  const [department] = kind.load(scenario, [{ ...entry, data, isResumed: true }]).departments;
  const [open] =
    department?.createAgent({ peers: entry.peers, plain: false, coordinator: null }).reports(state) ?? [];
  if (!department?.viewLive || !open) throw new TypeError(`the kind "${entry.kind}" has no live view`);
  if (!open.planned)
    throw new LiveError(`"${id}" is still making its first plan. Try again when it has one.`);
  const [report = open] = archive.mergedInto([open]);
  const { agents: others } = await readResult(bus, declaredIn(scenario));
  const view = department.viewLive({ state, minute, report, others });
  const violations = report.violations.slice(0, report.violations.length - open.violations.length);
  const now = Math.max(minute, view.firstMinute || minute);
  const live = { ...view, minute: now, archived: { cost: view.archivedCost, violations } };
  const file = {
    ...view.file,
    kind: format.kind,
    dates: await datesOf(scenario, entry, format),
    live,
  };
  return {
    view,
    file,
    minute: now,
    isIdle,
    storedCost: account?.reports.find((each) => each.id === id)?.cost,
  };
}

/** Reads what the department has stored, so it need not be running. Writes nothing. */
export async function readLiveDepartment(scenario: Scenario, id: string, bus: Bus): Promise<LiveDepartment> {
  const { view, file, minute, isIdle, storedCost } = await readView(scenario, id, bus);
  const present = { ...file, plan: view.plan };
  if (!isIdle) notify(`"${id}" has not settled, so its plan may yet change.`);
  else if (storedCost !== undefined && amount(scorePlan(present).cost) !== amount(storedCost))
    notify(
      `${scenario.path}: "${id}" itself counts a cost of ${amount(storedCost)}. Has this file changed since it started?`,
    );
  const when = minute < 0 ? 'before the start' : `at ${new Times(file.dates).moment(minute)}`;
  return {
    present,
    initial: { ...file, plan: view.initialPlan },
    async read(path, options) {
      const plan = await readPlan(file, path, { agent: id, ...options, isLive: true });
      return { ...file, plan: view.completed?.(plan) ?? plan };
    },
    heading: { agent: id, minute },
    title: printable(`On the data of ${id} ${when}, with all its events and deals.`),
  };
}
