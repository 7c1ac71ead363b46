import { defineKind } from 'parley-scheduler';
import * as z from 'zod';

const trip = z.strictObject({ id: z.string(), km: z.number().positive() });
const MISSED_TRIP_COST = 500;
const KM_TO_OTHER_DEPOT = 10;

const tripsLeft = (trips, handedOver) =>
  trips.filter(({ id }) => !handedOver.some(({ task }) => task.id === id));

export default defineKind({
  name: 'depot',
  data: z.strictObject({ vans: z.int().min(0), costPerKm: z.number(), trips: z.array(trip) }),
  task: trip,
  event: z.strictObject({ type: z.literal('breakdown'), vans: z.int().min(1) }),

  // A van makes one trip. Promises to others come first, then the depot's own trips, the shortest first.
  plan({ data, handedOver, takenOn }) {
    const own = tripsLeft(data.trips, handedOver).sort((one, other) => one.km - other.km);
    const promised = takenOn.map(({ task }) => ({ ...task, km: task.km + KM_TO_OTHER_DEPOT }));
    const trips = [...promised, ...own];
    const [driven, missed] = [trips.slice(0, data.vans), trips.slice(data.vans)];
    return {
      plan: { driven: driven.map(({ id }) => id), missed: missed.map(({ id }) => id) },
      cost: driven.reduce((sum, { km }) => sum + km * data.costPerKm, missed.length * MISSED_TRIP_COST),
    };
  },

  tasks: ({ data, handedOver }) => tripsLeft(data.trips, handedOver),

  onEvent(data, { vans }) {
    if (vans > data.vans) throw new Error(`the depot has only ${data.vans} left`);
    return { ...data, vans: data.vans - vans };
  },

  mustRelease: (commitment, { data, takenOn }) => takenOn.indexOf(commitment) >= data.vans,
});
