import { arrives, order, site } from '../support/factory.ts';
import { needs, sick, ward, wardsInChain } from '../support/hospital.ts';
import { terminal } from '../support/transit.ts';

const job = (id, durations, more) => order(id, [durations], { due: 10, tardinessCost: 5, ...more });

/** Made-up scenarios for the paths that the examples do not take. */
export const MADE_UP = {
  market: {
    wards: { ...wardsInChain, a: { ...wardsInChain.a, staff: [{ id: 'Ada', daysOff: [1] }] } },
    loans: { cost: 1 },
    events: [sick('a', 'Ada', 0), sick('c', 'Cat', 1)],
    hq: {},
  },
  relay: {
    sites: {
      busy: site(['M1'], [job('J1', { M1: 10 }, { tardinessCost: 9 }), job('J2', { M1: 10 })]),
      middle: site(
        ['M1', { id: 'M2', downtime: [{ start: 0, end: 1000 }] }],
        [job('K1', { M1: 10, M2: 10 }, { tardinessCost: 9 })],
      ),
      far: site(['M2']),
    },
    transfers: { cost: 1 },
    events: [{ at: 0, agent: 'middle', type: 'material', order: 'K1', until: 4 }],
    hq: {},
  },
  rolling: {
    wards: {
      short: ward({ days: 28, staff: ['Amy', 'Ann'], cover: needs(3, { day: 'wed' }) }),
      calm: ward({ days: 28, staff: ['Bea', 'Bo'], cover: needs(1) }),
    },
    sites: {
      works: site(
        ['M1', 'M2'],
        [0, 5, 10, 40, 45, 90].map((release, place) =>
          order(`J${place}`, [{ M1: 10 + place }, { M2: 12 }], { release, due: release + 25 }),
        ),
      ),
      spare: site(['M1', 'M2']),
    },
    terminals: {
      pier: terminal(
        [10, 25, 70, 85, 130, 150].map((time) => [time, 'town', 20]),
        { horizon: 200 },
      ),
    },
    loans: { cost: 1 },
    transfers: { cost: 5, minutes: 5 },
    events: [
      { at: 12, agent: 'works', type: 'breakdown', machine: 'M1', duration: 15 },
      arrives(30, 'works', order('N1', [{ M2: 8 }], { due: 45, tardinessCost: 4 })),
      { at: 60, agent: 'pier', type: 'surge', destination: 'town', time: 100, passengers: 30 },
      sick('short', 'Amy', 9),
      { at: 15 * 1440, agent: 'calm', type: 'pin', staff: 'Bea', day: 23 },
    ],
    hq: { rolling: { lookahead: 50, window: 3, fix: 1, weeks: { window: 2, fix: 1 } }, fairness: { cap: 3 } },
  },
};
