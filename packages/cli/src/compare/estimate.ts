/** A mean, and half the width of its 95 % confidence interval. One value gives no interval. */
export interface Estimate {
  readonly mean: number;
  readonly margin: number | null;
}

const STUDENT_FOR_FEW = [12.706, 4.303, 3.182, 2.776, 2.571];

/** Student's t at 97.5 %. Beyond the table, the Cornish-Fisher series is right to three digits. */
const studentT = (freedom: number): number =>
  STUDENT_FOR_FEW[freedom - 1] ?? 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3;

export function estimateOf(values: readonly number[]): Estimate {
  const { length } = values;
  const mean = values.reduce((sum, value) => sum + value, 0) / length;
  if (length < 2) return { mean, margin: null };
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (length - 1);
  return { mean, margin: studentT(length - 1) * Math.sqrt(variance / length) };
}
