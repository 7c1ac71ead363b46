import { InputError, type Scenario } from '@parley/documents';
import { Times } from '@parley/kind';
import { list, present, printable } from '@parley/kind/text';
import { receiptBody } from '@parley/monitor';
import type { Receipt } from '@parley/runtime';

interface Sent {
  readonly agent: string;
  readonly id: string;
  /** What was sent, such as "the event". */
  readonly what: string;
}

/** Says what a report did, or throws `InputError` if it was not stored. */
export function presentReceipt(
  scenario: Scenario,
  flags: { readonly json?: boolean },
  sent: Sent,
  receipt: Receipt,
): void {
  const { agent, id, what } = sent;
  if (receipt.outcome !== 'stored') {
    const lines = [
      ...receipt.cause.split('\n'),
      ...(receipt.outcome === 'unreachable' ? [`Its id is ${id}`] : []),
    ];
    throw new InputError(lines.map(printable).join('\n'));
  }
  const { minute, isRepeat, effect = [], ignored, isForecast } = receipt;
  const when = new Times(scenario.dates).when(minute);
  const stored = `${agent} ${isRepeat ? 'had already' : 'has'} stored ${what} ${id}, for ${when}.`;
  const nothing = `${isForecast ? 'As things stand it will change' : 'It changed'} nothing: ${ignored}.`;
  const undo = `To take it back, send: {agent: ${JSON.stringify(agent)}, type: undo, event: ${JSON.stringify(id)}}`;
  present(flags, { id, ...receiptBody(receipt) }, () => [
    printable(ignored === undefined ? stored : `${stored} ${nothing}`),
    list(isForecast ? 'What it does then, as things stand' : 'What it did', effect),
    effect.length > 0 ? printable(undo) : '',
  ]);
}
