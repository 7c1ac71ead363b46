import { range } from '../model/collections.ts';
import { FieldInput } from './field-input.tsx';
import { type Field, keysOf, type Values } from './form.ts';

/** An order's operations in sequence, each with the machines that could do it. */
export type Operations = readonly (readonly Values[])[];

export const ONE_OPERATION: Operations = [[{}]];

const MINUTES: Field = { name: 'minutes', label: 'Minutes', type: 'whole', least: 1 };

export const operationsOf = (operations: Operations, machine: Field) =>
  operations.map((ways) => ({
    durations: Object.fromEntries(
      ways.map((way) => keysOf([machine, MINUTES], way)).map((way) => [way.machine, way.minutes]),
    ),
  }));

interface Props<Value> {
  readonly machine: Field;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

function Ways({ machine, value: ways, onChange }: Props<readonly Values[]>) {
  return (
    <>
      {range(0, ways.length).map((place) => (
        <div key={place} class="toolbar">
          {[{ ...machine, label: place === 0 ? 'Machine' : 'Or machine' }, MINUTES].map((field) => (
            <FieldInput
              key={field.name}
              field={field}
              values={ways[place] ?? {}}
              onChange={(way) => onChange(ways.with(place, way))}
            />
          ))}
          <button
            type="button"
            onClick={() => onChange(place === 0 ? [...ways, {}] : ways.toSpliced(place, 1))}
          >
            {place === 0 ? 'Add a machine' : 'Remove'}
          </button>
        </div>
      ))}
    </>
  );
}

export function OperationsInput({ machine, value: operations, onChange }: Props<Operations>) {
  const canRemove = operations.length > 1;
  return (
    <>
      {range(0, operations.length).map((place) => (
        <fieldset key={place} class="operation">
          <legend>Operation {place + 1}</legend>
          <Ways
            machine={machine}
            value={operations[place] ?? []}
            onChange={(ways) => onChange(operations.with(place, ways))}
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
