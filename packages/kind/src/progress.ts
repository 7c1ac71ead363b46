const CONSOLE_EVERY_MS = 250;
const LOG_EVERY_MS = 5_000;
const FIRST_LOG_MS = 2_000;
const CLEAR_LINE = '\r\u001b[K';

/** Shows `describe()` on standard error while `work` runs: one changing line on a console, else a log. */
export async function withProgress<Result>(describe: () => string, work: Promise<Result>): Promise<Result> {
  const { isTTY, columns } = process.stderr;
  const show = () => {
    const line = `${Math.round(performance.now() / 1000)} s: ${describe()}`;
    process.stderr.write(isTTY ? CLEAR_LINE + line.slice(0, (columns || 80) - 1) : `${line}\n`);
  };
  const timer = setInterval(show, isTTY ? CONSOLE_EVERY_MS : LOG_EVERY_MS);
  const first = setTimeout(show, FIRST_LOG_MS);
  try {
    return await work;
  } finally {
    clearInterval(timer);
    clearTimeout(first);
    if (isTTY) process.stderr.write(CLEAR_LINE);
  }
}
