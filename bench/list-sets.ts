import { RACES } from './races/races.ts';
import { STUDIES } from './studies.ts';
import { sum, tableOf } from './support/figures.ts';

/** A race's time is that of using every limit in full. */
export function listSets(): string {
  const sets = [
    ...Object.entries(RACES).map(([name, { title, size, limitSeconds, hasPeer }]) => {
      const minutes = (size * limitSeconds) / 60;
      return {
        name,
        title: `${title}: ${size} × ${limitSeconds} s`,
        minutes,
        withPeer: minutes * (hasPeer ? 2 : 1),
      };
    }),
    ...Object.entries(STUDIES).map(([name, { title, minutes }]) => ({
      name,
      title,
      minutes,
      withPeer: minutes,
    })),
  ];
  const total = {
    name: '',
    title: 'All',
    minutes: sum(sets.map(({ minutes }) => minutes)),
    withPeer: sum(sets.map(({ withPeer }) => withPeer)),
  };
  return tableOf(
    ['Name', 'Measures', 'Minutes, roughly', 'With --no-peer'],
    [...sets, total].map(({ name, title, minutes, withPeer }) => [
      name,
      title,
      Math.ceil(withPeer),
      Math.ceil(minutes),
    ]),
  );
}
