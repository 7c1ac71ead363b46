import type { Budget } from '@parley/anytime';
import type { Highs } from 'highs';
import type { TerminalPlan } from '../../model/problem.ts';
import type { Draft } from '../search/draft.ts';
import { Usage } from '../search/usage.ts';

/** Minutes back over which the inequalities of Wagner and Whitin's relaxation are written. They make the bound tight. */
const CUT_DEPTH = 10;
const WORK_PER_NODE = 5;

/** For each line and minute: whether a vehicle leaves, its load, and the queue that it leaves behind. */
const [LEAVES, LOAD, QUEUE, COLUMNS_EACH] = [0, 1, 2, 3];

type Terms = [column: number, factor: number][];

interface Row {
  readonly terms: Terms;
  readonly lower: number;
  readonly upper: number;
}

const atMost = (upper: number, terms: Terms): Row => ({ terms, lower: -Infinity, upper });

const columnOf = ({ model }: Draft, place: number, minute: number, kind: number): number =>
  (place * model.problem.horizon + minute) * COLUMNS_EACH + kind;

function rowsOfLine(draft: Draft, place: number, room: Float64Array): Row[] {
  const { ready, seats } = draft.line(place);
  const at = (minute: number, kind: number) => columnOf(draft, place, minute, kind);
  const come = (first: number, last: number) => ready[last]! - (ready[first - 1] ?? 0);
  return [...ready.keys()].flatMap((minute): Row[] => {
    const flow: Terms = [
      [at(minute, QUEUE), 1],
      [at(minute, LOAD), 1],
    ];
    if (minute > 0) flow.push([at(minute - 1, QUEUE), -1]);
    const most = Math.min(seats[minute]!, room[minute]!, ready[minute]!);
    const rows: Row[] = [
      { terms: flow, lower: come(minute, minute), upper: come(minute, minute) },
      atMost(0, [
        [at(minute, LOAD), 1],
        [at(minute, LEAVES), -most],
      ]),
    ];
    for (let first = Math.max(0, minute - CUT_DEPTH); first <= minute; first++) {
      if (come(first, first) === 0) continue;
      const terms: Terms = [[at(minute, QUEUE), 1]];
      for (let each = first; each <= minute; each++) terms.push([at(each, LEAVES), come(first, each)]);
      rows.push({ terms, lower: come(first, minute), upper: Infinity });
    }
    return rows;
  });
}

function rowsOf(draft: Draft): Row[] {
  const { room, vehicles } = new Usage(draft.model.problem);
  const places = [...draft.lines.keys()];
  const shared = [...room.keys()].flatMap((minute): Row[] => {
    const out = places.flatMap((place) =>
      Array.from({ length: Math.min(minute + 1, draft.line(place).roundTrip) }, (_, ago): Terms[number] => [
        columnOf(draft, place, minute - ago, LEAVES),
        1,
      ]),
    );
    const loads: Terms = places.map((place) => [columnOf(draft, place, minute, LOAD), 1]);
    return [atMost(room[minute]!, loads), atMost(vehicles[minute]!, out)];
  });
  return [
    ...places.flatMap((place) => rowsOfLine(draft, place, room)),
    ...shared.filter(({ upper }) => upper < Infinity),
  ];
}

function columnsOf(draft: Draft) {
  const { waiting } = draft.model;
  const columns: { cost: number; lower: number; upper: number; isWhole: boolean; start: number }[] = [];
  for (const [place, { ready, due, charge, fare, isPinned }] of draft.lines.entries()) {
    const { times, loads } = draft.service(place);
    let served = 0;
    for (const [minute, cost] of charge.entries()) {
      const load = loads[times.indexOf(minute)];
      const mayWait = ready[minute]! - due[minute]!;
      served += load ?? 0;
      columns.push(
        { cost, lower: isPinned[minute]!, upper: 1, isWhole: true, start: load === undefined ? 0 : 1 },
        { cost: fare[minute]!, lower: 0, upper: ready[minute]!, isWhole: true, start: load ?? 0 },
        { cost: waiting[minute]!, lower: 0, upper: mayWait, isWhole: false, start: ready[minute]! - served },
      );
    }
  }
  return columns;
}

function planOf(draft: Draft, values: Float64Array): TerminalPlan {
  const departures = draft.model.problem.destinations.flatMap(({ id }, place) =>
    [...draft.model.waiting.keys()]
      .filter((time) => values[columnOf(draft, place, time, LEAVES)]! > 0.5)
      .map((time) => ({
        destination: id,
        time,
        passengers: Math.round(values[columnOf(draft, place, time, LOAD)]!),
      })),
  );
  return { departures };
}

/** Bruno, Improta and Sgalambro's integer programme, from the draft's timetable on. The bound is infinite if no legal one exists. */
export async function solveProgramme(
  draft: Draft,
  budget: Budget,
  isTimed: boolean,
): Promise<{ plan: TerminalPlan | null; bound: number }> {
  // The package's types describe its CommonJS build, whose loader sits one `default` deeper than the module's.
  const highs = await ((await import('highs')).default as unknown as () => Promise<Highs>)();
  const columns = columnsOf(draft);
  const rows = rowsOf(draft).map((row) => ({
    ...row,
    terms: row.terms.filter(([, factor]) => factor !== 0),
  }));
  const programme = highs.createModel();
  const { variableType, modelStatus, callbackType } = highs.constants;
  const size = { numCols: columns.length, numRows: rows.length };
  const starts = [0];
  for (const { terms } of rows) starts.push(starts.at(-1)! + terms.length);
  const terms = rows.flatMap((row) => row.terms);
  try {
    const limit: Record<string, number> = isTimed
      ? { time_limit: Math.max(1, budget.remaining) / 1000 }
      : { mip_max_nodes: Math.ceil(Math.max(1, budget.remaining) / WORK_PER_NODE) };
    programme.options.set({ output_flag: false, mip_rel_gap: 0, ...limit });
    programme.passModel({
      ...size,
      colCost: columns.map(({ cost }) => cost),
      colLower: columns.map(({ lower }) => lower),
      colUpper: columns.map(({ upper }) => upper),
      integrality: columns.map(({ isWhole }) => (isWhole ? variableType.integer : variableType.continuous)),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: {
        format: 'csr',
        ...size,
        starts,
        indices: terms.map(([column]) => column),
        values: terms.map(([, factor]) => factor),
      },
    });
    if (draft.cost < draft.model.penalty)
      programme.setSolution({ colValue: columns.map(({ start }) => start) });
    const { modelStatus: status } = programme.run({
      [callbackType.mipInterrupt]: (event) => {
        budget.spend(1e6);
        if (budget.interrupted) event.interrupt();
      },
    });
    if (status === modelStatus.infeasible) return { plan: null, bound: Infinity };
    const constant = draft.lines.reduce((sum, line) => sum + line.constant, 0);
    const hasPlan = Number.isFinite(programme.getObjectiveValue());
    return {
      plan: hasPlan ? planOf(draft, programme.getSolution().colValue) : null,
      bound: constant + Number(programme.info.get('mip_dual_bound')),
    };
  } finally {
    programme.dispose();
  }
}
