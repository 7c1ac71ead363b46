/** A condition that the operator can mend. The message is meant to be shown as it is. */
export class LiveError extends Error {
  override name = 'LiveError';
}

/** The broker cannot be started, reached or used. */
export class BrokerError extends LiveError {
  override name = 'BrokerError';
}

/** What is stored cannot be resumed: its format is another, it is for other data, or it is damaged. */
export class StoredStateError extends LiveError {
  override name = 'StoredStateError';
}

export const mismatchedArchive = (agent: string): StoredStateError =>
  new StoredStateError(
    `The archive of agent "${agent}" does not match its stored state. Restore a backup with parley restore --replace, ` +
      'or start afresh under a new system name with --system.',
  );

export class FencedError extends LiveError {
  override name = 'FencedError';

  constructor(agent: string) {
    super(`Another copy of agent "${agent}" has written to its stored state, so this copy stops.`);
  }
}

/** A message that no further attempt could send. */
export class UnsendableError extends Error {
  override name = 'UnsendableError';
}

export const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
