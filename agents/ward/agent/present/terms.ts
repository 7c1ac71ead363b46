import {
  type Contract,
  contractForPart,
  daysEmployed,
  joinContracts,
  type Limit,
  type Nurse,
  type Periodic,
  periodsOf,
  withEmployment,
} from '../../model/index.ts';

/** A nurse who was added to the file of a running ward, with no first day of her own. */
export interface Joiner {
  readonly staff: string;
  readonly from: number;
  /** What is left of the period is too short for her least hours, so she owes her part of them. */
  readonly isScaled: boolean;
}

/** Periods that a ward has drawn itself, as its file states none. */
export interface DrawnPeriods {
  readonly starts: readonly number[];
  /** The days that the file's totals are meant for. */
  readonly length: number;
}

/** She owes the ward nothing more. Her other rules stay, and with them what her worked shifts have cost. */
export function asLeaver(nurse: Nurse, until: number): Nurse {
  const { minMinutes, minTotalShifts, nightShare, weekendShare, ...contract } = nurse.contract;
  return { ...nurse, contract, until: Math.min(until, nurse.until ?? until) };
}

export const asJoiner = (problem: Periodic, nurse: Nurse, { from, isScaled }: Joiner): Nurse =>
  isScaled ? withEmployment(problem, nurse, { from }) : { ...nurse, from };

const times = (limit: Limit | undefined, factor: number): Limit | undefined =>
  limit && { ...limit, value: Math.floor(limit.value * factor) };

/** Her file was read as one period, so its shares, and what it scaled to her days on the staff, are for the whole. */
export function inDrawnPeriods(nurse: Nurse, days: number, { starts, length }: DrawnPeriods): Nurse {
  const { contract } = nurse;
  const employed = Math.max(1, daysEmployed(nurse, { from: 0, until: days }));
  const periods = periodsOf({ days, periodStarts: starts });
  const contracts = periods.map((period): Contract => {
    const part = daysEmployed(nurse, period) / employed;
    const span = period.until - period.from;
    const { nightShare, weekendShare } = contractForPart(contract, part);
    const factor = employed === days ? 1 : (part * days) / span;
    const own = {
      ...contract,
      minMinutes: times(contract.minMinutes, factor),
      minTotalShifts: times(contract.minTotalShifts, factor),
    };
    return {
      ...contractForPart(own, period === periods.at(-1) ? span / length : 1),
      nightShare,
      weekendShare,
    };
  });
  return { ...nurse, contract: joinContracts(contract, contracts) };
}
