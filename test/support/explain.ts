import { ask } from '../../packages/cli/src/explain/ask.ts';

export const seeds = (count) => [...Array(count).keys()];
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const textsOf = ({ clashes }) => clashes.flatMap(({ rules }) => rules.map(({ text }) => text));

export async function explain(kind, problem, plan, question = {}) {
  const { result, sections } = await ask({ kind, problem }, question)(
    { kind, problem, plan },
    Date.now() + 100_000,
  );
  return { ...result, text: sections.filter(Boolean).join('\n') };
}
