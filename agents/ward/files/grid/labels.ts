/** Labels that Parley's own grids have, and that its reader knows. */
export const NURSE = 'Nurse';
export const TOTALS = ['Shifts', 'Hours'] as const;
export const LEGEND = 'Legend';

export const neededLabel = (shift: string): string => `${shift} needed`;

export const borrowedLabel = (ward: string, nurse: string): string => `Borrowed from ${ward}: ${nurse}`;

export function readBorrowedLabel(label: string): { from: string; staff: string } | undefined {
  const [, from, staff] = /^borrowed from (.+?): (.+)$/i.exec(label) ?? [];
  return from === undefined || staff === undefined ? undefined : { from, staff };
}
