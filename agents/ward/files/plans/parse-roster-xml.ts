import { Faults, InputError, LIMITS, quote, unknownName } from '@parley/documents';
import { SaxesParser } from 'saxes';
import type { Assignment, Roster, RosterProblem } from '../../model/index.ts';

/** The file's own report of violations repeats `Employee` further down, so whole paths are compared. */
const EMPLOYEE = 'Roster/Employee';
const ASSIGN = `${EMPLOYEE}/Assign`;

/** Reads a `.roster` file of schedulingbenchmarks.org. */
export function parseRosterXml(file: string, text: string, problem: RosterProblem): Roster {
  const parser = new SaxesParser();
  const faults = new Faults();
  const refuse = (cause: string) => faults.add({ file, line: parser.line, cause });
  const fail = (cause: string) => new InputError({ file, line: parser.line, cause });
  const nurses = new Set(problem.staff.map(({ id }) => id));
  const shifts = new Set(problem.shifts.map(({ id }) => id));
  const assignments: Assignment[] = [];
  const paths: string[] = [];
  const values = new Map<string, string>();
  let [staff, content] = ['', ''];

  const closeAssign = () => {
    const [day, shift] = [values.get('Day'), values.get('Shift')];
    if (day === undefined || shift === undefined) refuse('an Assign needs a Day and a Shift');
    else if (!/^\d{1,6}$/.test(day)) refuse(`Day must be a whole number from 0, not ${quote(day)}`);
    else if (!shifts.has(shift)) refuse(unknownName('shift', shift, shifts));
    else assignments.push({ staff, day: Number(day), shift });
    values.clear();
  };
  parser.on('error', ({ message }) => {
    throw fail(`not valid XML: ${message.replace(/^\d+:\d+: /, '').slice(0, 200)}`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (paths.length === 0 && name !== 'Roster')
      throw fail(`not a roster: it starts with ${quote(name)}, not "Roster"`);
    if (paths.length >= LIMITS.nesting) throw fail(`nested more than ${LIMITS.nesting} deep`);
    const path = paths.length === 0 ? name : `${paths.at(-1)}/${name}`;
    if (name === 'Assign' && path !== ASSIGN) refuse('an Assign must stand directly in an Employee');
    paths.push(path);
    content = '';
    if (path !== EMPLOYEE) return;
    staff = String(attributes.ID ?? '').trim();
    if (!nurses.has(staff)) refuse(unknownName('nurse', staff, nurses));
  });
  for (const event of ['text', 'cdata'] as const) parser.on(event, (piece) => (content += piece));
  parser.on('closetag', ({ name }) => {
    if (paths.pop() === ASSIGN) closeAssign();
    else if (paths.at(-1) === ASSIGN) {
      if (values.has(name)) refuse(`an Assign has ${quote(name)} twice`);
      values.set(name, content.trim());
    }
  });
  parser.write(text.trimStart()).close();
  faults.throwIfAny();
  return { assignments };
}
