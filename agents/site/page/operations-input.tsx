import { type Field, FieldInput, type FormSection, keysOf, type Values } from '@parley/monitor/page';
import { range } from 'd3-array';

/** An order's operations in sequence, each with the machines that could do it. */
type Operations = readonly (readonly Values[])[];

const ONE_OPERATION: Operations = [[{}]];

const MINUTES: Field = { name: 'minutes', label: 'Minutes', type: 'whole', least: 1 };

const operationsOf = (operations: Operations, machine: Field) =>
  operations.map((alternatives) => ({
    durations: Object.fromEntries(
      alternatives
        .map((alternative) => keysOf([machine, MINUTES], alternative))
        .map((alternative) => [alternative.machine, alternative.minutes]),
    ),
  }));

interface Props<Value> {
  readonly machine: Field;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

function Alternatives({ machine, value: alternatives, onChange }: Props<readonly Values[]>) {
  const minutes = { ...MINUTES, isOptional: machine.isOptional };
  return (
    <>
      {range(0, alternatives.length).map((place) => (
        <div key={place} class="toolbar">
          {[{ ...machine, label: place === 0 ? 'Machine' : 'Or machine' }, minutes].map((field) => (
            <FieldInput
              key={field.name}
              field={field}
              values={alternatives[place] ?? {}}
              onChange={(alternative) => onChange(alternatives.with(place, alternative))}
            />
          ))}
          <button
            type="button"
            onClick={() => onChange(place === 0 ? [...alternatives, {}] : alternatives.toSpliced(place, 1))}
          >
            {place === 0 ? 'Add a machine' : 'Remove'}
          </button>
        </div>
      ))}
    </>
  );
}

function OperationsInput({ machine, value: operations, onChange }: Props<Operations>) {
  const canRemove = operations.length > 1;
  return (
    <>
      {range(0, operations.length).map((place) => (
        <fieldset key={place} class="operation">
          <legend>Operation {place + 1}</legend>
          <Alternatives
            machine={machine}
            value={operations[place] ?? []}
            onChange={(alternatives) => onChange(operations.with(place, alternatives))}
          />
        </fieldset>
      ))}
      <div class="toolbar">
        <button type="button" onClick={() => onChange([...operations, ...ONE_OPERATION])}>
          Add an operation
        </button>
        <button
          type="button"
          aria-disabled={!canRemove}
          onClick={() => canRemove && onChange(operations.slice(0, -1))}
        >
          Remove the last
        </button>
      </div>
    </>
  );
}

export const operationsSection = (machine: Field): FormSection<Operations> => ({
  initial: ONE_OPERATION,
  render: (value, onChange) => <OperationsInput machine={machine} value={value} onChange={onChange} />,
  eventOf: (keys, operations) => ({ order: { ...keys, operations: operationsOf(operations, machine) } }),
});

/** One operation's durations, which may be left empty. */
export const durationsSection = (machine: Field): FormSection<readonly Values[]> => ({
  initial: [{}],
  render: (value, onChange) => (
    <Alternatives machine={{ ...machine, isOptional: true }} value={value} onChange={onChange} />
  ),
  eventOf(keys, alternatives) {
    const given = alternatives.filter((each) => each.machine || each.minutes);
    return given.length > 0 ? { ...keys, ...operationsOf([given], machine)[0] } : keys;
  },
});
