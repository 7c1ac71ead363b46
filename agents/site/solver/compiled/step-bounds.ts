import type { Model } from './model.ts';

/** What each step's own order implies for it, alone on the machines and without setups. */
export class StepBounds {
  readonly leastMinutes: Float64Array;
  readonly earliestStart: Float64Array;
  readonly earliestEnd: Float64Array;
  /** From its end to the end of its order. */
  readonly minutesAfter: Float64Array;
  /** By its own and its successors' deadlines and pins. */
  readonly latestEnd: Float64Array;

  constructor(model: Model) {
    const { steps, firstMode, modeMinutes, modeReady, before, after } = model;
    this.leastMinutes = Float64Array.from(steps, (_, step) =>
      Math.min(...modeMinutes.subarray(firstMode[step], firstMode[step + 1])),
    );
    this.earliestStart = new Float64Array(steps.length).fill(Infinity);
    this.earliestEnd = this.earliestStart.slice();
    this.minutesAfter = new Float64Array(steps.length);
    this.latestEnd = model.latestEnd.slice();
    const { leastMinutes, earliestStart, earliestEnd, minutesAfter, latestEnd } = this;
    for (let step = 0; step < steps.length; step++) {
      let ready = 0;
      for (let link = before.first[step]!; link < before.first[step + 1]!; link++)
        ready = Math.max(ready, earliestEnd[before.step[link]!]! + before.lag[link]!);
      for (let mode = firstMode[step]!; mode < firstMode[step + 1]!; mode++) {
        const [resource, minutes] = [model.resources[model.modeMachine[mode]!]!, modeMinutes[mode]!];
        const from = Math.max(ready, modeReady[mode]!);
        const start =
          minutes > 0 ? resource.startFor(resource.freeAt, 0, from, minutes, model.resumable[step]!) : from;
        earliestStart[step] = Math.min(earliestStart[step]!, start);
        const end = minutes > 0 ? resource.endFor(start, minutes) : start;
        earliestEnd[step] = Math.min(earliestEnd[step]!, end);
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
