import { InputError } from '@parley/documents';
import type { Answer, Question } from '@parley/kind';
import { askShop } from '../../../../agents/site/commands/explain/explain-shop.ts';
import { askTerminal } from '../../../../agents/terminal/commands/explain/explain-terminal.ts';
import { askWard } from '../../../../agents/ward/commands/explain/explain-ward.ts';
import { verdictOf } from '../check/describe-score.ts';
import type { Planned, Violation } from '../check/score.ts';
import { scorePlan } from '../check/score-plan.ts';
import type { ProblemFile } from '../solving/solve-file.ts';
import { explainClash } from './explain-clash.ts';

const FLAGS = {
  ward: ['day', 'shift', 'skill', 'staff'],
  shop: ['order'],
  terminal: ['destination', 'at'],
} as const;

/** A gap can be looked into in any roster, but a delay only in a plan that could be carried out. */
const isOnlyLate = ({ rule }: Violation): boolean => rule === 'deadline' || rule === 'longest-wait';

type Answerer = (planned: Planned, deadlineMs: number) => Answer | Promise<Answer>;

function answererFor(file: ProblemFile, question: Question): Answerer {
  for (const [kind, flags] of Object.entries(FLAGS)) {
    const stray = kind === file.kind ? undefined : flags.find((flag) => question[flag] !== undefined);
    if (stray) throw new InputError(`--${stray} asks about a ${kind}, but the file is a ${file.kind}`);
  }
  if (file.kind === 'ward') return askWard(file, question) as Answerer;
  return (file.kind === 'shop' ? askShop(file, question) : askTerminal(file, question)) as Answerer;
}

/** Refuses a bad question at once, and returns what answers it for any plan of the file. */
export function ask(file: ProblemFile, question: Question) {
  const answer = answererFor(file, question);
  const isSpecific = FLAGS[file.kind].some((flag) => question[flag] !== undefined);
  return async (planned: Planned, deadlineMs: number) => {
    const score = scorePlan(planned);
    const { feasible, cost, violations } = score;
    const isAnswerable = feasible || (isSpecific && (file.kind === 'ward' || violations.every(isOnlyLate)));
    const { facts, sections } = await (isAnswerable
      ? answer(planned, deadlineMs)
      : explainClash(planned, score, deadlineMs));
    const verdict = verdictOf(file.kind, score);
    const result = { feasible, cost, violations, ...file.dates?.heading, ...facts, plan: planned.plan };
    if (!isSpecific) return { result, sections: feasible ? [verdict, ...sections] : [...sections, verdict] };
    if (!isAnswerable)
      return {
        result,
        sections: [`${verdict} Your question needs one that can be carried out.`, ...sections],
      };
    const hint = feasible ? '' : ' Leave out the question to see whether the hard rules clash.';
    return { result, sections: [...sections, verdict + hint] };
  };
}
