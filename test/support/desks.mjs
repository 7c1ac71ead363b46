import { isMainThread } from 'node:worker_threads';
import * as z from 'zod';

export const UNDONE_COST = 100;

/** Its jobs are all alike, so that deals of one task at a time reach the optimum. */
export const desk = {
  name: 'desk',
  data: z.strictObject({ jobs: z.int(), room: z.int() }),
  task: z.literal('job'),
  event: z.strictObject({ room: z.int() }),
  plan({ data, handedOver, takenOn }) {
    const load = data.jobs - handedOver.length + takenOn.length;
    return { plan: { load }, cost: UNDONE_COST * Math.max(0, load - data.room) + takenOn.length };
  },
  tasks: ({ data, handedOver }) => (handedOver.length < data.jobs ? ['job'] : []),
  onEvent(data, { room }) {
    if (data.room + room < 0) throw new Error('there is not that much room');
    return { ...data, room: data.room + room };
  },
  mustRelease: (commitment, { data, takenOn }) => takenOn.indexOf(commitment) >= data.room,
};

export default {
  ...desk,
  solverModule: import.meta.url,
  plan(department) {
    if (department.data.jobs < 0) throw new Error('fewer than no jobs');
    if (department.takenOn.length > 0 && department.data.room > 50) throw new Error('too large to share');
    const { plan, cost } = desk.plan(department);
    return { plan: { ...plan, isMainThread }, cost };
  },
};
