import { useState } from 'preact/hooks';
import { parseTrace, type Trace } from '../model/trace.ts';

export function TraceOpener({ onTrace }: { readonly onTrace: (trace: Trace) => void }) {
  const [fault, setFault] = useState('');
  const open = async (input: HTMLInputElement) => {
    const file = input.files?.[0];
    if (!file) return;
    try {
      onTrace(parseTrace(await file.text()));
      setFault('');
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      setFault(
        `${file.name} is not a Parley trace: ${cause}. Choose the trace.jsonl in a run's --out folder.`,
      );
      input.value = '';
    }
  };
  return (
    <>
      <label>
        Replay a trace.jsonl <input type="file" onChange={(event) => open(event.currentTarget)} />
      </label>
      {fault && (
        <p class="notice bad" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}
