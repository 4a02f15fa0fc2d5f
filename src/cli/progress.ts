// A progress line on standard error, for jobs over a second and only on a terminal.

import { duration } from '../api/index.js';

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;

let nextDraw = QUIET_MILLISECONDS;
let isShown = false;

/** Milliseconds since the process began. */
export function elapsed(): number {
  return process.uptime() * 1000;
}

export function showProgress(fraction: number): void {
  const now = elapsed();
  if (now < nextDraw || fraction >= 1 || fraction < 1e-299 || !process.stderr.isTTY) return;
  nextDraw = now + REDRAW_MILLISECONDS;
  const left = Math.ceil(((now / 1000) * (1 - fraction)) / fraction);
  const percent = fraction < 0.001 ? (100 * fraction).toPrecision(2) : (100 * fraction).toFixed(1);
  process.stderr.write(`\r${percent}%, about ${duration(left)} left\x1b[K`);
  isShown = true;
}

export function clearProgress(): void {
  if (isShown) process.stderr.write('\r\x1b[K');
  isShown = false;
}

/** A line on standard error. */
export function note(message: string): void {
  clearProgress();
  process.stderr.write(`coprime-pairs: ${message}\n`);
}
