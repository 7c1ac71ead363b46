import { InputError } from '@parley/documents';
import type { Planned } from '@parley/kind/file-commands';
import { verdictOf } from '../check/describe-score.ts';
import { planAsJson, scorePlan } from '../check/score-plan.ts';
import { isGiven, strayFlagIn } from '../file-options.ts';
import { commandsFor, type KnownFile } from '../problem-files.ts';
import { explainClash } from './explain-clash.ts';

/** Refuses a bad question at once, and returns what answers it for any plan of the file. */
export function ask(file: KnownFile, question: object) {
  const stray = strayFlagIn(question, file, (each) => each.explainer.options);
  if (stray) throw new InputError(`${stray.flag} asks about a ${stray.kind}, but the file is a ${file.kind}`);
  const { explainer } = commandsFor(file);
  const answer = explainer.ask(file, question);
  const isSpecific = explainer.options.some((option) => isGiven(option, question));
  return async (planned: Planned<KnownFile>, deadlineMs: number) => {
    const score = scorePlan(planned);
    const { feasible, cost, violations } = score;
    // Nothing can be done about a rule that archived work broke.
    const open = violations.filter((each) => !planned.live?.archived.violations.includes(each));
    const isAnswerable = open.length === 0 || (isSpecific && open.every(explainer.tolerates));
    const { facts, sections } = await (isAnswerable
      ? answer(planned, deadlineMs)
      : explainClash(planned, score, deadlineMs));
    const verdict = verdictOf(file, score);
    const result = {
      feasible,
      cost,
      violations,
      ...file.dates?.heading,
      ...facts,
      plan: planAsJson(planned),
    };
    if (!isSpecific) return { result, sections: feasible ? [verdict, ...sections] : [...sections, verdict] };
    if (!isAnswerable)
      return {
        result,
        sections: [`${verdict} Your question needs one that can be carried out.`, ...sections],
      };
    const hint = open.length === 0 ? '' : ' Leave out the question to see whether the hard rules clash.';
    return { result, sections: [...sections, verdict + hint] };
  };
}
