import type { Model } from './model.ts';

/** What each step's own order implies for it, on idle machines and at the shortest durations. */
export class Outlook {
  readonly leastMinutes: Float64Array;
  readonly earliestStart: Float64Array;
  /** From its end to the end of its order. */
  readonly minutesAfter: Float64Array;
  /** By its own and its successors' deadlines and pins. */
  readonly latestEnd: Float64Array;

  constructor(model: Model) {
    const { steps, firstWay, wayMinutes, wayReady, before, after } = model;
    const leastOf = (values: Float64Array) =>
      Float64Array.from(steps, (_, step) =>
        values.subarray(firstWay[step], firstWay[step + 1]).reduce((least, value) => Math.min(least, value)),
      );
    this.leastMinutes = leastOf(wayMinutes);
    this.earliestStart = leastOf(wayReady);
    this.minutesAfter = new Float64Array(steps.length);
    this.latestEnd = model.latestEnd.slice();
    const { leastMinutes, earliestStart, minutesAfter, latestEnd } = this;
    for (let step = 0; step < steps.length; step++) {
      for (let link = before.first[step]!; link < before.first[step + 1]!; link++) {
        const earlier = before.step[link]!;
        const ready = earliestStart[earlier]! + leastMinutes[earlier]! + before.lag[link]!;
        earliestStart[step] = Math.max(earliestStart[step]!, ready);
      }
    }
    for (let step = steps.length - 1; step >= 0; step--) {
      for (let link = after.first[step]!; link < after.first[step + 1]!; link++) {
        const [later, lag] = [after.step[link]!, after.lag[link]!];
        const latestStart = Math.min(model.latestStart[later]!, latestEnd[later]! - leastMinutes[later]!);
        minutesAfter[step] = Math.max(minutesAfter[step]!, lag + leastMinutes[later]! + minutesAfter[later]!);
        latestEnd[step] = Math.min(latestEnd[step]!, latestStart - lag);
      }
    }
  }
}
