import { endOf, type Job } from './job.ts';

/** Dispatching: whenever the machine is free it takes the shortest released job, the oldest among equals. */
export function shortestFirst(jobs: readonly Job[], freeAt: number): Job[] {
  const waiting = [...jobs].sort((a, b) => a.release - b.release);
  const order: Job[] = [];
  let now = freeAt;
  for (let oldest = waiting[0]; oldest; oldest = waiting[0]) {
    now = Math.max(now, oldest.release);
    let shortest = oldest;
    for (const job of waiting) {
      if (job.release > now) break;
      if (job.minutes < shortest.minutes) shortest = job;
    }
    waiting.splice(waiting.indexOf(shortest), 1);
    order.push(shortest);
    now = endOf(shortest, now);
  }
  return order;
}
