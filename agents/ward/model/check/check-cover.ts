import { group } from 'd3-array';
import type { Gap } from '../evaluation.ts';
import type { Post, RosterProblem } from '../problem.ts';
import { counted, postName } from '../wording.ts';
import type { BreachList } from './breach-list.ts';
import type { Timesheet } from './timesheet.ts';

/** Charges every post for too few or too many nurses, and returns the posts with too few. */
export function checkCover(problem: RosterProblem, sheets: Iterable<Timesheet>, breaches: BreachList): Gap[] {
  const worked = [...sheets].flatMap((sheet) => sheet.worked.filter((post) => post !== undefined));
  const staffed = group(worked, postKey);
  const gaps: Gap[] = [];
  for (const row of problem.cover) {
    const { day, shift, skill, required, minimum } = row;
    const key = postKey(row);
    const count = staffed.get(key)?.length ?? 0;
    staffed.delete(key);
    const least = Math.min(required, minimum?.value ?? 0);
    if (minimum && count < least) {
      const message = `There ${are(count)} on ${postName(row)}, whose minimum is ${least}.`;
      breaches.charge(minimum.weight, least - count, { rule: 'minCover', day, message });
    }
    if (count === required) continue;
    const message = `There ${are(count)} on ${postName(row)}, which ${minimum ? 'should have' : 'needs'} ${required}.`;
    if (count > required)
      breaches.charge(row.overWeight, count - required, { rule: 'overCover', day, message });
    else {
      breaches.charge(row.underWeight, required - count, { rule: 'underCover', day, message });
      gaps.push({ day, shift, ...(skill === undefined ? {} : { skill }), missing: required - count });
    }
  }
  for (const posts of staffed.values()) {
    const [post, count] = [posts[0]!, posts.length];
    const message = `There ${are(count)} on ${postName(post)}, for which no cover is listed.`;
    breaches.charge(problem.unlistedWeight, count, { rule: 'unlistedPost', day: post.day, message });
  }
  return gaps;
}

export function postKey({ day, shift, skill }: Post): string {
  return skill === undefined ? `${day}\0${shift}` : `${day}\0${shift}\0${skill}`;
}

function are(count: number): string {
  return `${count === 1 ? 'is' : 'are'} ${counted(count, 'nurse')}`;
}
