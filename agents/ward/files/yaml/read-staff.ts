import type { Field } from '@parley/documents';
import type { Nurse } from '../../model/index.ts';
import { type Declared, readCell } from './declared.ts';
import type { RuleSources } from './fair-shares.ts';
import { NO_RULES, readContract } from './read-contract.ts';
import { readEmployment } from './read-periods.ts';
import type { WardEntries } from './schema.ts';

/** By nurse. */
export function ruleSources(root: Field, ward: WardEntries): RuleSources[] {
  const contracts = ward.contracts.map((rules, position) => ({
    field: root.at('contracts', position),
    rules,
  }));
  return ward.staff.map((rules, position) => [
    { field: root.at('staff', position), rules },
    ...contracts.filter((contract) => contract.rules.id === rules.contract),
    { field: root.at('rules'), rules: ward.rules },
  ]);
}

export function readStaff(root: Field, ward: WardEntries, declared: Declared): Nurse[] {
  const wardRules = readContract(root.at('rules'), ward.rules, NO_RULES, declared);
  const contracts = root.at('contracts').index(
    ward.contracts.map((entry, position) => ({
      id: entry.id,
      rules: readContract(root.at('contracts', position), entry, wardRules, declared),
    })),
  );
  return ward.staff.map((entry, position) => {
    const field = root.at('staff', position);
    const named =
      entry.contract === undefined
        ? undefined
        : contracts.get(field.at('contract').reference('contract', entry.contract, contracts));
    for (const [index, { id }] of entry.skills.entries()) {
      field.at('skills', index, 'id').reference('skill', id, declared.skills);
    }
    return {
      id: entry.id,
      skills: [...field.at('skills').index(entry.skills).values()],
      contract: readContract(field, entry, named?.rules ?? wardRules, declared),
      history: entry.history.map((cell, index) => readCell(field.at('history', index), cell, declared)),
      ...readEmployment(field, entry),
    };
  });
}
