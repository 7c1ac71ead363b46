import type { Field } from '@parley/documents';
import type { Weight } from '../../model/index.ts';
import {
  type Contract,
  type Cover,
  isWeekend,
  MINUTES_PER_DAY,
  type Nurse,
  type RosterProblem,
  type Share,
  type Shift,
} from '../../model/index.ts';
import type { RuleEntries } from './schema.ts';

/** A shift that is under way at this minute of the day is a night. */
const DEAD_OF_NIGHT = 3 * 60;
const ROUNDING = 1e-9;

type Ward = Pick<RosterProblem, 'days' | 'firstWeekday' | 'shifts' | 'staff' | 'cover'>;

/** The places at which a nurse's rules are written, her own first. */
export type RuleSources = readonly { readonly field: Field; readonly rules: RuleEntries }[];

const isNight = ({ start, minutes }: Shift): boolean =>
  start !== undefined && (DEAD_OF_NIGHT - start + MINUTES_PER_DAY) % MINUTES_PER_DAY < minutes;

function mayWork(ward: Ward, { skills, contract }: Nurse, { day, shift, skill }: Cover): boolean {
  const bans = [
    ...contract.maxShifts.filter((limit) => limit.shift === shift),
    isWeekend(ward, day) ? contract.maxWeekends : undefined,
  ];
  const isBanned = bans.some((limit) => limit?.value === 0 && limit.weight === 'hard');
  return !isBanned && (skill === undefined || skills.some(({ id }) => id === skill));
}

/** By nurse: the most minutes that she may work. One without a limit counts as the largest. */
function sizesOf({ staff, days }: Ward): number[] {
  const sizes = staff.map(({ contract: { maxMinutes, maxWeeklyMinutes, maxTotalShifts } }) => {
    const limits = [
      [maxMinutes, 1],
      [maxWeeklyMinutes, days / 7],
      [maxTotalShifts, 8 * 60],
    ] as const;
    return Math.min(...limits.map(([limit, scale]) => (limit?.weight ? limit.value * scale : Infinity)));
  });
  const largest = Math.max(1, ...sizes.filter(Number.isFinite));
  return sizes.map((size) => Math.min(size, largest));
}

/** By nurse: her part of these rows, each split among those who may work it, in proportion to their sizes. */
function split(ward: Ward, rows: readonly Cover[], presence: readonly number[]): number[] {
  const sizes = sizesOf(ward).map((size, place) => size * (presence[place] ?? 1));
  const alike = new Map<string, Cover>();
  for (const row of rows) {
    const key = JSON.stringify([row.shift, row.skill, isWeekend(ward, row.day)]);
    alike.set(key, { ...row, required: row.required + (alike.get(key)?.required ?? 0) });
  }
  let shares = sizes.map(() => 0);
  for (const row of alike.values()) {
    const parts = ward.staff.map((nurse, place) => (mayWork(ward, nurse, row) ? (sizes[place] ?? 0) : 0));
    const total = parts.reduce((sum, part) => sum + part, 0);
    if (total > 0)
      shares = shares.map((share, place) => share + (row.required * (parts[place] ?? 0)) / total);
  }
  return shares;
}

function around(computed: readonly number[], rule: NonNullable<RuleEntries['evenWeekends']>): Share {
  const { share, tolerance, weight } = rule;
  const shares = share === undefined ? computed : [share];
  return {
    least: Math.max(0, Math.floor(Math.min(...shares) + ROUNDING) - tolerance),
    most: Math.max(0, Math.ceil(Math.max(...shares) - ROUNDING)) + tolerance,
    weight,
  };
}

function nightsOf(field: Field, named: readonly string[] | undefined, { shifts }: Ward): string[] {
  const ids = new Set(shifts.map(({ id }) => id));
  if (named) return named.map((id, position) => field.at('shifts', position).reference('shift', id, ids));
  const nights = shifts.filter(isNight).map(({ id }) => id);
  if (nights.length === 0) field.refuse('no shift is under way at 03:00; name the nights under "shifts"');
  return nights;
}

interface Parts {
  /** By nurse: the part of the ward's days on which she is on the staff. */
  readonly presence: readonly number[];
  /** The part of the period that the ward's demand is of. */
  readonly partInRoster: number;
}

/** By nurse: her contract for a whole period, with her own least and most if she is to have even shares. */
export function withFairShares(
  ward: Ward,
  sources: readonly RuleSources[],
  { presence, partInRoster }: Parts,
): Contract[] {
  const known = new Map<string, number[][]>();
  // A hard share allows for all that a colleague who joins or leaves may work, from nothing to her full share.
  const guesses = [presence, presence.map(Math.ceil), presence.map(Math.floor)];
  const sharesOf = (place: number, weight: Weight, nights?: readonly string[]) => {
    const key = JSON.stringify(nights ?? null);
    const counts = ({ day, shift }: Cover) => (nights ? nights.includes(shift) : isWeekend(ward, day));
    if (!known.has(key))
      known.set(
        key,
        guesses.map((guess) => split(ward, ward.cover.filter(counts), guess)),
      );
    const part = (presence[place] ?? 1) * partInRoster;
    const used = known.get(key)?.slice(0, weight === 'hard' && part === 1 ? guesses.length : 1) ?? [];
    return used.map((shares) => part && (shares[place] ?? 0) / part);
  };
  return ward.staff.map((nurse, place) => {
    let contract: Contract = nurse.contract;
    const source = sources[place]?.find(({ rules }) => rules.evenNights);
    const nightRule = source?.rules.evenNights;
    if (source && nightRule?.weight) {
      const shifts = nightsOf(source.field.at('evenNights'), nightRule.shifts, ward);
      const share = around(sharesOf(place, nightRule.weight, shifts), nightRule);
      contract = { ...contract, nightShare: { ...share, shifts } };
    }
    const weekendRule = sources[place]?.find(({ rules }) => rules.evenWeekends)?.rules.evenWeekends;
    if (!weekendRule?.weight) return contract;
    return { ...contract, weekendShare: around(sharesOf(place, weekendRule.weight), weekendRule) };
  });
}
