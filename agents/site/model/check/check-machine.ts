import type { Breach } from '../evaluation.ts';
import type { Machine, Period, PlannedOperation } from '../problem.ts';
import { breachBy, type Entry, nameOf } from './entry.ts';
import { openMinutesOf } from './open-minutes.ts';

type OpenMinutes = ReturnType<typeof openMinutesOf>;

const edgesOf = ({ start, end, pauses = [] }: PlannedOperation): number[] => [
  start,
  ...pauses.flatMap((pause) => [pause.start, pause.end]),
  end,
];

function spellsOf(planned: PlannedOperation): Period[] {
  if (!planned.pauses) return planned.end > planned.start ? [planned] : [];
  const edges = edgesOf(planned);
  return edges.flatMap((start, index) =>
    index % 2 === 0 && edges[index + 1]! > start ? [{ start, end: edges[index + 1]! }] : [],
  );
}

function* checkTimes(
  { planned, operation }: Entry,
  open: OpenMinutes,
  startedBefore: number,
): Iterable<Breach> {
  if (edgesOf(planned).some((edge, index, all) => !Number.isInteger(edge) || edge < (all[index - 1] ?? 0))) {
    yield breachBy(planned, 'times', 'has a start, pauses and an end that are not whole minutes in order');
    return;
  }
  const spells = spellsOf(planned);
  const worked = spells.reduce((sum, { start, end }) => sum + end - start, 0);
  const needed = operation.durations.find(({ machine }) => machine === planned.machine)?.minutes ?? worked;
  if (worked !== needed)
    yield breachBy(planned, 'duration', `takes ${needed} minutes, but is given ${worked}`);
  const closed = spells.find((spell) => open(spell) < spell.end - spell.start);
  if (closed) {
    const when = `from minute ${closed.start} to ${closed.end}`;
    yield breachBy(planned, 'working-time', `runs ${when}, when ${planned.machine} does not work throughout`);
  }
  for (const pause of planned.pauses ?? []) {
    const isBreak = open(pause) === 0;
    if (isBreak ? operation.resumable || planned.start < startedBefore : operation.interruptible) continue;
    const lacks = isBreak ? 'resumable' : 'interruptible';
    yield breachBy(planned, 'pause', `pauses at minute ${pause.start}, but is not ${lacks}`);
  }
}

/** Most operations run unbroken and are in order, which is much quicker to see than what is wrong with the others. */
function isPlainlyRight({ planned, operation }: Entry, open: OpenMinutes): boolean {
  const { machine, start, end, pauses } = planned;
  if (pauses || !Number.isInteger(start) || start < 0 || open(planned) < end - start) return false;
  return operation.durations.some((each) => each.machine === machine && each.minutes === end - start);
}

function* checkSequence(
  machine: Machine,
  entries: readonly Entry[],
  open: OpenMinutes,
  startedBefore: number,
): Iterable<Breach> {
  const listed = new Map(
    machine.setups.map(({ from, to, minutes }) => [JSON.stringify([from, to]), minutes]),
  );
  const spells: (Period & { entry: Entry })[] = [];
  for (const entry of entries)
    for (const { start, end } of spellsOf(entry.planned)) spells.push({ start, end, entry });
  spells.sort((one, other) => one.start - other.start);
  let last: (typeof spells)[number] | undefined;
  for (const spell of spells) {
    const { start, entry } = spell;
    const [from, to] = [last?.entry.operation.family ?? null, entry.operation.family];
    if (last && start < last.end) {
      const where = `on ${machine.id} at minute ${start}`;
      yield breachBy(entry.planned, 'overlap', `overlaps ${nameOf(last.entry.planned)} ${where}`);
    } else if (to !== undefined && last?.entry !== entry && start >= startedBefore) {
      const needed = listed.get(JSON.stringify([from, to])) ?? (from === to ? 0 : machine.otherSetupMinutes);
      const had = open({ start: last?.end ?? 0, end: start });
      if (had < needed) {
        const where = `on ${machine.id} before minute ${start}`;
        yield breachBy(entry.planned, 'setup', `needs ${needed} minutes of setup ${where}, but has ${had}`);
      }
    }
    if (!last || spell.end > last.end) last = spell;
  }
}

export function checkMachine(machine: Machine, entries: readonly Entry[], startedBefore: number): Breach[] {
  const open = openMinutesOf(machine);
  return [
    ...entries
      .filter((entry) => !isPlainlyRight(entry, open))
      .flatMap((entry) => [...checkTimes(entry, open, startedBefore)]),
    ...checkSequence(machine, entries, open, startedBefore),
  ];
}
