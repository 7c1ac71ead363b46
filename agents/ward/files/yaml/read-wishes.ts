import { type Field, LIMITS, quote } from '@parley/documents';
import type { Pin, Request } from '../../model/index.ts';
import { type Declared, readCell } from './declared.ts';
import type { WardEntries } from './schema.ts';

/** Days off, requests and pins: all that is said about one nurse on one day. */
export function readWishes(root: Field, ward: WardEntries, declared: Declared) {
  const requests: Request[] = [];
  const add = (field: Field, days: readonly string[], request: Omit<Request, 'day'>) => {
    requests.push(...declared.calendar.select(field, days).map((day) => ({ ...request, day })));
    if (requests.length > LIMITS.requests)
      throw field.error(`more than ${LIMITS.requests} requests and days off`);
  };
  for (const [position, { id, daysOff }] of ward.staff.entries()) {
    add(root.at('staff', position, 'daysOff'), daysOff, { staff: id, wanted: false, weight: 'hard' });
  }
  const daysOff = new Set(requests.map(({ staff, day }) => describeCell(staff, day)));
  const pins = readPins(root, ward, declared, daysOff);
  for (const [position, { day, ...request }] of ward.requests.entries()) {
    const field = root.at('requests', position);
    field.at('staff').reference('staff', request.staff, declared.staff);
    if (request.shift !== undefined) field.at('shift').reference('shift', request.shift, declared.shifts);
    add(field.at('day'), day, request);
  }
  return { requests, pins };
}

function readPins(root: Field, ward: WardEntries, declared: Declared, daysOff: ReadonlySet<string>): Pin[] {
  const firstFields = new Map<string, Field>();
  return ward.pins.flatMap((entry, position) => {
    const field = root.at('pins', position);
    const staff = field.at('staff').reference('staff', entry.staff, declared.staff);
    const shift = readCell(field.at('shift'), entry.shift, declared);
    return declared.calendar.select(field.at('day'), entry.day).map((day) => {
      const cell = describeCell(staff, day);
      const first = firstFields.get(cell);
      if (first) field.refuse(`repeated pin for ${cell}; the first is on line ${first.line}`);
      else firstFields.set(cell, field);
      if (shift !== null && daysOff.has(cell))
        field.refuse(`pins a shift for ${cell}, which is listed in daysOff`);
      return { staff, day, shift };
    });
  });
}

function describeCell(staff: string, day: number): string {
  return `${quote(staff)} on day ${day}`;
}
