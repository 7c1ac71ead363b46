import { contractIn, joinContracts, type Period, type Periodic, periodsOf } from './periods.ts';
import type { Contract, Limit, Nurse, Share, Weight } from './problem.ts';

/** A nurse's first and last day. One that is left out lies beyond the roster. */
export type Employment = Pick<Nurse, 'from' | 'until'>;

/** A part of a period may be too short to keep a scaled total in, or over already. So a hard one gets a price. */
const PRICE_PER_SHIFT = 100;
const PRICE_PER_HOUR = 10;

export const isEmployed = ({ from = -Infinity, until = Infinity }: Employment, day: number): boolean =>
  day >= from && day <= until;

export const daysEmployed = ({ from = 0, until = Infinity }: Employment, period: Period): number =>
  Math.max(0, Math.min(until + 1, period.until) - Math.max(from, period.from));

/** The contract for a `part` of a period, from 0 to 1. Minimums and shares are scaled; maximums stay. */
export function contractForPart(contract: Contract, part: number): Contract {
  if (part >= 1) return contract;
  const priced = (weight: Weight, price: number) => (weight === 'hard' ? price : weight);
  const least = (limit: Limit | undefined, unit: number, price: number) =>
    limit && { value: Math.floor((limit.value * part) / unit) * unit, weight: priced(limit.weight, price) };
  const within = <Each extends Share>(share: Each | undefined) =>
    share && {
      ...share,
      least: Math.floor(share.least * part),
      most: Math.ceil(share.most * part),
      weight: priced(share.weight, PRICE_PER_SHIFT),
    };
  return {
    ...contract,
    minMinutes: least(contract.minMinutes, 60, PRICE_PER_HOUR),
    minTotalShifts: least(contract.minTotalShifts, 1, PRICE_PER_SHIFT),
    nightShare: within(contract.nightShare),
    weekendShare: within(contract.weekendShare),
  };
}

/**
 * The nurse as one who joins or leaves, with her totals scaled to the part of each period for which she is there.
 * Days that she has already are only narrowed. The problem is the whole one, with the periods that it is to have.
 */
export function withEmployment(problem: Periodic, nurse: Nurse, days: Employment): Nurse {
  const from = Math.max(nurse.from ?? -Infinity, days.from ?? -Infinity);
  const until = Math.min(nurse.until ?? Infinity, days.until ?? Infinity);
  const employment = { ...(from > 0 && { from }), ...(until < Infinity && { until }) };
  const contracts = periodsOf(problem).map((period, place) => {
    const before = daysEmployed(nurse, period);
    const part = before === 0 ? 1 : daysEmployed(employment, period) / before;
    return contractForPart(contractIn(nurse.contract, place), part);
  });
  return { ...nurse, ...employment, contract: joinContracts(nurse.contract, contracts) };
}
