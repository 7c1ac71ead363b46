/** Under `npm start` one Ctrl-C arrives twice: from the console, and passed on by npm. */
const SAME_PRESS_MS = 1_000;

const EXIT_INTERRUPTED = 130;

/** Aborts on Ctrl-C or SIGTERM, so that the command can finish with what it has. Another ends it at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstMs = 0;
  const interrupt = () => {
    if (!controller.signal.aborted) firstMs = performance.now();
    else if (performance.now() - firstMs > SAME_PRESS_MS) process.exit(EXIT_INTERRUPTED);
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}

export const whenAborted = (signal: AbortSignal): Promise<void> =>
  new Promise((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve())));
