import { inrcByWeek, inrcWhole, listed, weightedTardiness, withSetups } from './instances.ts';
import type { Instance, Race } from './race.ts';

const every = (nth: number, all: readonly Instance[]): Instance[] =>
  all.filter((_, place) => place % nth === 0);

const curtois = (first: number, last: number) => ({
  title: `Curtois ${first}–${last}`,
  size: last - first + 1,
  instances: () => listed('nurse/curtois', /^Instance/).slice(first - 1, last),
});

const brandimarte = (): Instance[] => listed('shop/fjsp', /^mk\d+$/, 'fjs');

export const RACES: Readonly<Record<string, Race>> = {
  rosters: { ...curtois(1, 7), limitSeconds: 10, hasPeer: true, target: 0 },
  'medium-rosters': { ...curtois(8, 19), limitSeconds: 60, hasPeer: true, target: 0.03 },
  'large-rosters': { ...curtois(20, 24), limitSeconds: 600, hasPeer: true, target: 0.15 },
  ta: {
    title: 'ta01–50, every third',
    size: 17,
    limitSeconds: 60,
    hasPeer: true,
    target: 0.015,
    instances: () => every(3, listed('shop/jsp', /^ta\d+$/).slice(0, 50)),
  },
  flexible: {
    title: 'mk and dpp, every second',
    size: 17,
    limitSeconds: 60,
    hasPeer: true,
    target: 0.01,
    instances: () => [...every(2, brandimarte()), ...every(2, listed('shop/fjsp', /^dpp/, 'fjs'))],
  },
  jit: {
    title: 'Just-in-time, every fourth',
    size: 18,
    limitSeconds: 60,
    hasPeer: true,
    target: 0.02,
    instances: () => every(4, listed('shop/jit', /./)),
  },
  'all-rosters': { ...curtois(1, 24), limitSeconds: 60, hasPeer: false },
  inrc: { title: 'INRC-II, whole horizon', size: 10, limitSeconds: 60, hasPeer: false, instances: inrcWhole },
  'inrc-weeks': {
    title: "INRC-II by week, against the competition's best",
    size: 6,
    limitSeconds: 60,
    hasPeer: false,
    flags: ['--by-week'],
    instances: inrcByWeek,
  },
  la: {
    title: 'la01–40',
    size: 40,
    limitSeconds: 10,
    hasPeer: true,
    instances: () => listed('shop/jsp', /^la\d+$/),
  },
  'abz-ta': {
    title: 'abz7–9 and ta01–30',
    size: 33,
    limitSeconds: 10,
    hasPeer: true,
    instances: () => listed('shop/jsp', /^(abz[789]|ta([012]\d|30))$/),
  },
  mk: { title: 'mk01–15', size: 15, limitSeconds: 10, hasPeer: true, instances: brandimarte },
  wt100: {
    title: 'wt100, every fifth',
    size: 25,
    limitSeconds: 10,
    hasPeer: false,
    instances: () => every(5, weightedTardiness()),
  },
  'wt-setups': {
    title: 'Tardiness with setups, every fifth above zero',
    size: 20,
    limitSeconds: 10,
    hasPeer: false,
    instances: () => every(5, withSetups()),
  },
};
