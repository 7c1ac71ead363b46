import { groupBy } from '@parley/documents';
import type { Cover, RosterProblem, Weight } from '../../model/index.ts';
import type { Work } from './codebook.ts';

/** A filled cell. `from` is the ward of a borrowed nurse. */
export interface Entry extends Work {
  readonly staff: string;
  readonly day: number;
  readonly from?: string;
}

/** Null is the post that is open to all. */
type Skill = string | null;

/** What each post that she may fill costs. */
type Options = ReadonlyMap<Skill, number>;

/** Above any sum of weights that one shift can reach. */
const HARD = 1e10;
const ROUNDING = 1e-5;

const priceOf = (weight: Weight): number => (weight === 'hard' ? HARD : weight);

/** The nurses of one shift on one day, spread over its posts at the least cost by successive shortest paths. */
class SkillAssignment {
  readonly #assigned: { skill: Skill; readonly options: Options }[] = [];
  readonly #counts = new Map<Skill, number>();

  constructor(
    private readonly rows: readonly Cover[],
    private readonly unlistedWeight: Weight,
  ) {}

  get skills(): Skill[] {
    return this.#assigned.map(({ skill }) => skill);
  }

  /** She takes a post, whose holder may move on to another, and so on. */
  add(options: Options): void {
    const paths = new Map(
      [...options].map(([skill, cost]) => [skill, { cost, first: skill, moves: [] as [number, Skill][] }]),
    );
    // A map's iterator also visits what is set again after being deleted, which makes this Bellman and Ford's queue.
    const queue = new Map(paths);
    for (const [from, path] of queue) {
      queue.delete(from);
      for (const [nurse, { skill, options: others }] of this.#assigned.entries()) {
        if (skill !== from || path.moves.some(([moved]) => moved === nurse)) continue;
        for (const [to, price] of others) {
          const cost = path.cost + price - (others.get(from) ?? 0);
          if (cost > (paths.get(to)?.cost ?? Infinity) - ROUNDING) continue;
          const longer = { cost, first: path.first, moves: [...path.moves, [nurse, to] as [number, Skill]] };
          paths.set(to, longer);
          queue.set(to, longer);
        }
      }
    }
    const [last, best] = [...paths].reduce((one, other) =>
      other[1].cost + this.#marginal(other[0]) < one[1].cost + this.#marginal(one[0]) - ROUNDING
        ? other
        : one,
    );
    for (const [nurse, skill] of best.moves) Object.assign(this.#assigned[nurse] ?? {}, { skill });
    this.#assigned.push({ skill: best.first, options });
    this.#counts.set(last, (this.#counts.get(last) ?? 0) + 1);
  }

  /** Of one more nurse on the post. */
  #marginal(skill: Skill): number {
    const row = this.rows.find((each) => (each.skill ?? null) === skill);
    if (!row) return priceOf(this.unlistedWeight);
    const count = this.#counts.get(skill) ?? 0;
    if (count >= row.required) return priceOf(row.overWeight);
    return (
      -priceOf(row.underWeight) - (row.minimum && count < row.minimum.value ? priceOf(row.minimum.weight) : 0)
    );
  }
}

const shiftKey = ({ day, shift }: { day: number; shift: string }): string => `${day} ${shift}`;

/** Gives each cell that names no skill the one that makes its shift cheapest, with the others' taken into account. */
export function chooseSkills(problem: RosterProblem, entries: readonly Entry[]): Skill[] {
  const held = new Map(problem.staff.map(({ id, skills }) => [id, skills]));
  const cover = groupBy(problem.cover, shiftKey);
  const optionsOf = ({ staff, skill, from }: Entry, rows: readonly Cover[]): Options => {
    if (skill !== undefined) return new Map([[skill, 0]]);
    if (from !== undefined)
      return new Map([...rows.map((row) => [row.skill ?? null, 0] as const), [null, 0]]);
    const own = (held.get(staff) ?? []).map(({ id, cost = 0 }) => [id, cost] as const);
    const listed = own.filter(([id]) => rows.some((row) => row.skill === id));
    // On a tie the first wins: a post that is asked for, then no skill.
    return new Map<Skill, number>([...listed, [null, 0], ...own]);
  };
  const chosen = new Map<Entry, Skill>();
  const atHome = entries.filter(({ lentTo }) => lentTo === undefined);
  for (const [key, crew] of groupBy(atHome, shiftKey)) {
    const rows = cover.get(key) ?? [];
    const assignment = new SkillAssignment(rows, problem.unlistedWeight);
    for (const entry of crew) assignment.add(optionsOf(entry, rows));
    const { skills } = assignment;
    for (const [place, entry] of crew.entries()) chosen.set(entry, skills[place] ?? null);
  }
  const whenLent = ({ staff, skill }: Entry) =>
    skill === undefined ? held.get(staff)?.find(({ cost }) => !cost)?.id : skill;
  return entries.map((entry) => (entry.lentTo === undefined ? chosen.get(entry) : whenLent(entry)) ?? null);
}
