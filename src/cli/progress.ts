// Progress on standard error: a line that is redrawn on a terminal, or plain lines for a log.

import { writeSync } from 'node:fs';
import { duration, isHeartbeat } from '../api/index.js';
import { grouped } from '../text/number.js';

/** On a terminal, progress appears after this long, and is then redrawn this often. */
const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
/** A log's lines come ever less often, until there is one a minute. */
const FIRST_LINE_MILLISECONDS = 250;
const MAX_GAP_MILLISECONDS = 60_000;

/** How long a final message waits for a reader that has stalled, and how often it is tried again. */
const WRITE_TIMEOUT_MILLISECONDS = 2000;
const RETRY_MILLISECONDS = 5;

let due = QUIET_MILLISECONDS;
let isLogged = false;
let isShown = false;
/** When the first progress came, since the time before it says nothing of the pace. */
let begun: number | undefined;

/** Milliseconds since the process began. */
export function elapsed(): number {
  return process.uptime() * 1000;
}

export function logProgress(): void {
  isLogged = true;
  due = FIRST_LINE_MILLISECONDS;
}

const ignore = (): void => undefined;

/** A message that cannot be shown, as in a full log, must not cost the job. */
export function writeToStandardError(text: string): void {
  const { stderr } = process;
  if (!stderr.listeners('error').includes(ignore)) stderr.on('error', ignore);
  stderr.write(text);
}

function show(describe: (now: number) => string): void {
  const now = elapsed();
  if (now < due || !(isLogged || process.stderr.isTTY)) return;
  const logGap = Math.min(Math.max(now, QUIET_MILLISECONDS), MAX_GAP_MILLISECONDS);
  due = now + (isLogged ? logGap : REDRAW_MILLISECONDS);
  if (isLogged) return note(describe(now));
  writeToStandardError(`\r${describe(now)}\x1b[K`);
  isShown = true;
}

/** What a job can say of itself beside its fraction. */
let remark = (): string => '';

export function addToProgress(more: () => string): void {
  remark = more;
}

export function showProgress(fraction: number): void {
  if (fraction >= 1 || isHeartbeat(fraction)) return;
  if (begun === undefined) {
    begun = elapsed();
    return;
  }
  const start = begun;
  show((now) => {
    const seconds = (now - start) / 1000;
    const left = Math.ceil((seconds * (1 - fraction)) / fraction);
    const percent = 100 * fraction;
    const done = percent < 0.1 ? percent.toPrecision(2) : Math.min(percent, 99.9).toFixed(1);
    return `${done}%, about ${duration(left)} left${remark()}`;
  });
}

/** For an input whose length is not known. */
export function showRows(rows: number): void {
  if (isLogged) show(() => `${grouped(rows)} rows so far`);
}

export function endProgress(): void {
  clearProgress();
  if (isLogged) note('100%, done');
}

export function clearProgress(): void {
  if (isShown) writeToStandardError('\r\x1b[K');
  isShown = false;
}

function lineOf(message: string): string {
  return `coprime-pairs: ${message}\n`;
}

/** A line on standard error. */
export function note(message: string): void {
  clearProgress();
  writeToStandardError(lineOf(message));
}

/** For a process that is about to end, which would lose what a stream still holds. */
export function noteAtOnce(messages: string[]): void {
  clearProgress();
  let rest = Buffer.from(messages.map(lineOf).join(''));
  const deadline = elapsed() + WRITE_TIMEOUT_MILLISECONDS;
  while (rest.length > 0 && elapsed() < deadline) {
    try {
      // Asking for the stream makes a full pipe refuse, where it would block.
      const written = writeSync(process.stderr.fd, rest);
      rest = rest.subarray(written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
