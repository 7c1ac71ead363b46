import { LIMITS } from '@parley/documents';
import type { Cover, Request } from '../../model/index.ts';
import { type InrcScenario, WEIGHTS } from './parse-scenario.ts';
import { DAY_NAMES, Words } from './words.ts';

const ANY_SHIFT = 'Any';

function readRequirements(words: Words, { shifts, skills }: InrcScenario, monday: number): Cover[] {
  words.expect('REQUIREMENTS');
  const rows = new Map<string, Cover[]>();
  while (!words.isAt('SHIFT_OFF_REQUESTS')) {
    if (words.peek() === undefined) words.expect('SHIFT_OFF_REQUESTS');
    const shift = words.oneOf('shift', shifts);
    const skill = words.oneOf('skill', skills);
    const post = `${shift} ${skill}`;
    if (rows.has(post)) throw words.error('REQUIREMENTS', `repeated row for ${post}`);
    const days = DAY_NAMES.map((name, weekday): Cover => {
      const [least, required] = words.range(`${post} on ${name}`, LIMITS.required);
      const minimum = { value: least, weight: 'hard' } as const;
      const day = monday + weekday;
      return { day, shift, skill, required, minimum, underWeight: WEIGHTS.cover, overWeight: 0 };
    });
    rows.set(post, days);
  }
  const missing = [...shifts]
    .flatMap((shift) => [...skills].map((skill) => `${shift} ${skill}`))
    .find((post) => !rows.has(post));
  if (missing) throw words.error('REQUIREMENTS', `the row for ${missing} is missing`);
  return [...rows.values()].flat().sort((one, other) => one.day - other.day);
}

/** `monday` is the day of the roster on which the week begins. */
export function parseInrcWeek(file: string, text: string, scenario: InrcScenario, monday: number) {
  const words = new Words(file, text, 'week');
  words.expect('WEEK_DATA');
  words.belongTo(scenario.name);
  const cover = readRequirements(words, scenario, monday);
  const refusable = new Set([...scenario.shifts, ANY_SHIFT]);
  const requests = words.list('SHIFT_OFF_REQUESTS', LIMITS.requests, (): Request => {
    const staff = words.oneOf('nurse', scenario.nurses);
    const shift = words.oneOf('shift', refusable);
    const day = monday + words.weekday();
    return { staff, day, ...(shift !== ANY_SHIFT && { shift }), wanted: false, weight: WEIGHTS.request };
  });
  words.end('SHIFT_OFF_REQUESTS');
  return { cover, requests };
}
