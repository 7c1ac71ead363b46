import type { Hello } from '../../frames.ts';
import { kindName, useKindPages } from '../kind-page.ts';
import type { Run } from '../model/run.ts';
import { linkTo, type Settings } from '../shell/route.ts';
import { Choice, type Option } from './choice.tsx';

export type Department = Hello['agents'][number];

export const departmentsOf = (run: Run) => run.hello.agents.filter(({ kind }) => kind !== 'coordinator');

/** The one that the link names. Without a name, the first that has a plan to show. */
export function departmentFor(run: Run, agent: string | undefined): Department | undefined {
  const departments = departmentsOf(run);
  if (agent !== undefined) return departments.find(({ id }) => id === agent);
  return departments.find(({ sharesPlan }) => sharesPlan) ?? departments[0];
}

interface Props {
  readonly run: Run;
  readonly view: string;
  readonly chosen: Department | undefined;
  /** The settings that mean the same for every department. */
  readonly keeps?: Settings;
}

export function DepartmentChoice({ run, view, chosen, keeps }: Props) {
  const pages = useKindPages();
  const options = departmentsOf(run).map(({ id, kind }): Option => [id, `${id} (${kindName(pages, kind)})`]);
  const open = (agent: string) => location.assign(linkTo(view, { agent, ...keeps }));
  return <Choice label="Department" value={chosen?.id} options={options} onChoose={open} />;
}
