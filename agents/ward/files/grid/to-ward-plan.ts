import type { RosterProblem } from '../../model/index.ts';
import type { WardPlan } from '../plans/ward-plan.ts';
import { chooseSkills, type Entry } from './choose-skills.ts';

/** With a skill for each cell that names none. */
export function toWardPlan(problem: RosterProblem, entries: readonly Entry[]): WardPlan {
  const skills = chooseSkills(problem, entries);
  const posts = entries.map(({ skill: _, ...entry }, place) => {
    const skill = skills[place] ?? null;
    return skill === null ? entry : { ...entry, skill };
  });
  const borrowed = posts.flatMap(({ from, lentTo: _, ...post }) =>
    from === undefined ? [] : { ...post, from },
  );
  return {
    assignments: posts.filter(({ from }) => from === undefined),
    ...(borrowed.length > 0 && { borrowed }),
  };
}
