export default function solve({ job }) {
  if (job.crash) process.exit(1);
  if (job.fail) throw new Error(job.fail);
  if (job.flag) Atomics.store(new Int32Array(job.flag), 0, 1);
  while (job.forever) Math.random();
  return job.number * 2;
}
