import { group, range } from 'd3-array';
import { isEmployed } from '../../model/employment.ts';
import type { Cover, RosterProblem } from '../../model/index.ts';
import { sharedAutomata } from '../automaton/automaton.ts';
import { Grid, type Line, OFF } from './grid.ts';
import { type NurseData, NurseModel } from './nurse-model.ts';
import { PostCost } from './post-cost.ts';
import { priceOf, type Steering, type Weighting, weightingOf } from './weighting.ts';

/** A problem as the search sees it: the region's nurses, and one cost that holds all rules and steering. */
export class Model {
  readonly grid: Grid;
  readonly weighting: Weighting;
  /** The nurses of the region. The search knows them by their place in this list. */
  readonly nurses: readonly NurseModel[];
  readonly nurseData: readonly NurseData[];
  readonly postCosts: readonly PostCost[];
  /** By post: the nurses outside the region who work it. */
  readonly outsideCounts: Int32Array;
  /** The cost of the cover rows that nobody has the skill for. */
  readonly constant: number;
  /** A bound that needs no search: the constant, unless some cost can be negative. */
  readonly floor: number;
  readonly changeCost: number;
  readonly #staffLines: readonly Line[];
  readonly #staffIndexes: readonly number[];

  constructor(problem: RosterProblem, steering: Steering) {
    const grid = new Grid(problem, steering);
    const chosen = steering.region?.staff && new Set(steering.region.staff);
    const indexes = problem.staff.flatMap(({ id }, index) => (!chosen || chosen.has(id) ? [index] : []));
    const staff = indexes.map((index) => problem.staff[index]!);
    const weighting = weightingOf(problem, staff, steering);
    const lines = grid.toLines(steering.start);
    const published = steering.published ? grid.toLines(steering.published) : lines;
    const setting = { grid, weighting, steering, automata: sharedAutomata(grid, weighting) };
    this.grid = grid;
    this.weighting = weighting;
    this.nurseData = nurseDataOf({ ...problem, staff });
    this.nurses = this.nurseData.map(
      (data, nurse) => new NurseModel(setting, data, lines[indexes[nurse]!]!, published[indexes[nurse]!]!),
    );
    this.#staffLines = lines;
    this.#staffIndexes = indexes;
    this.outsideCounts = new Int32Array(grid.posts);
    lines.forEach((line, index) => {
      if (!chosen || chosen.has(problem.staff[index]!.id)) return;
      line.forEach((role, day) => {
        if (role !== OFF) this.outsideCounts[day * grid.roles + role]!++;
      });
    });
    ({ postCosts: this.postCosts, constant: this.constant } = compileCover(grid, steering, weighting));
    this.floor = weighting.hasRewards ? -Infinity : this.constant;
    this.changeCost = steering.changeCost ?? 0;
  }

  get starts(): Line[] {
    return this.nurses.map((nurse) => nurse.start);
  }

  /** The region's lines among those of all the staff. */
  allLines(lines: readonly Line[]): Line[] {
    const all = [...this.#staffLines];
    this.#staffIndexes.forEach((index, nurse) => {
      all[index] = lines[nurse]!;
    });
    return all;
  }
}

/** The days on which a nurse is not on the staff are absences here. */
export function nurseDataOf({ days, staff, requests, pins, absences }: RosterProblem): NurseData[] {
  const byStaff = (item: { readonly staff: string }) => item.staff;
  const requestsOf = group(requests, byStaff);
  const pinsOf = group(pins, byStaff);
  const absencesOf = group(absences, byStaff);
  return staff.map((nurse) => {
    const isHers = ({ day }: { readonly day: number }) => isEmployed(nurse, day);
    const away = range(days).flatMap((day) =>
      isEmployed(nurse, day) ? [] : { staff: nurse.id, day, missed: null },
    );
    return {
      nurse,
      requests: requestsOf.get(nurse.id)?.filter(isHers) ?? [],
      pins: pinsOf.get(nurse.id)?.filter(isHers) ?? [],
      absences: [...(absencesOf.get(nurse.id) ?? []), ...away],
    };
  });
}

function costOfRow({ required, minimum, underWeight, overWeight }: Cover, hardCover: number): PostCost {
  const under = priceOf(underWeight, hardCover);
  const over = priceOf(overWeight, hardCover);
  if (!minimum?.value) return new PostCost(required, under, [], over);
  const wanted = Math.max(0, required - minimum.value);
  const shortage = under + priceOf(minimum.weight, hardCover);
  const steps = new Array<number>(wanted).fill(-under);
  return new PostCost(required - wanted, shortage, steps, over, wanted * under);
}

function compileCover(grid: Grid, { curves = [] }: Steering, { hardCover }: Weighting) {
  const { problem } = grid;
  const unlisted = new PostCost(0, 0, [], priceOf(problem.unlistedWeight, hardCover));
  const postCosts = new Array<PostCost>(grid.posts).fill(unlisted);
  let constant = 0;
  for (const row of problem.cover) {
    const post = grid.indexOf(row);
    const cost = costOfRow(row, hardCover);
    if (post === undefined) constant += cost.at(0);
    else postCosts[post] = cost;
  }
  for (const curve of curves) {
    const post = grid.indexOf(curve);
    const steps = curve.worths.map((worth) => -worth);
    if (post !== undefined) postCosts[post] = new PostCost(curve.least, hardCover, steps, -curve.beyond);
  }
  return { postCosts, constant };
}
