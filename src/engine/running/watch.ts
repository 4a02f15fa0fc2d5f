// The options of a long job: its limits, its progress reports and its signal.

import { millisecondsSince } from '../../kernel/clock.js';
import { rangeError, tooLong, typeError, withReason } from '../../kernel/errors.js';
import { checkOptionNames, describe } from '../arguments/checks.js';
import { isSteps, type Steps } from '../steps.js';
import type { WorkOptions } from '../types.js';

export const WORK_OPTIONS = ['maxSeconds', 'maxMegabytes', 'onProgress', 'signal'] as const;
const DEFAULT_MAX_SECONDS = 600;
const REPORT_MILLISECONDS = 50;
/**
 * A *heartbeat* is a report from a job that is alive but has done no work that can be measured.
 * Reports must rise, so heartbeats begin here and each is a few ulps above the last.
 */
const FIRST_HEARTBEAT = 1e-300;
const ALMOST_DONE = 1 - 2 ** -30;

/** Heartbeats rise too slowly ever to reach ten times the first. */
export function isHeartbeat(fraction: number): boolean {
  return fraction < 10 * FIRST_HEARTBEAT;
}

const UNITS = [
  ['years', 31_557_600],
  ['days', 86_400],
  ['hours', 3600],
  ['minutes', 60],
] as const;

export function duration(seconds: number): string {
  if (seconds > 1e20) return 'over a trillion years';
  const [unit, size] = UNITS.find(([, length]) => seconds >= 2 * length) ?? ['seconds', 1];
  const amount = Number((seconds / size).toPrecision(2));
  return amount === 1 ? '1 second' : `${amount} ${unit}`;
}

export class Watch {
  readonly maxMegabytes: number | undefined;
  readonly maxSeconds: number;
  private readonly onProgress: WorkOptions['onProgress'];
  readonly signal: WorkOptions['signal'];
  private reported = 0;
  private reportedAt: number | undefined;

  constructor({ maxSeconds = DEFAULT_MAX_SECONDS, maxMegabytes, onProgress, signal }: WorkOptions) {
    if (maxMegabytes !== undefined && typeof maxMegabytes !== 'number')
      throw typeError(`maxMegabytes must be a number; got ${describe(maxMegabytes)}`);
    if (maxMegabytes !== undefined && !(maxMegabytes >= 1))
      throw rangeError(`maxMegabytes must be at least 1; got ${maxMegabytes}`);
    if (typeof maxSeconds !== 'number')
      throw typeError(`maxSeconds must be a number; got ${describe(maxSeconds)}`);
    if (!(maxSeconds > 0)) throw rangeError(`maxSeconds must be above 0; got ${maxSeconds}`);
    if (onProgress !== undefined && typeof onProgress !== 'function') {
      throw typeError(`onProgress must be a function; got ${describe(onProgress)}`);
    }
    if (signal !== undefined && typeof (signal as typeof signal | null)?.aborted !== 'boolean') {
      throw typeError(`signal must be an AbortSignal; got ${describe(signal)}`);
    }
    this.maxSeconds = maxSeconds;
    this.maxMegabytes = maxMegabytes;
    this.onProgress = onProgress;
    this.signal = signal;
  }

  /** Lets a job with this estimate begin, or throws. */
  admit(seconds: number, advice?: string): void {
    this.report(0);
    if (seconds <= this.maxSeconds) return;
    const reason = `this job is estimated to take ${duration(seconds)} on one thread, past the limit of ${duration(this.maxSeconds)}`;
    const remedy = `raise maxSeconds to run it${advice ? `, or ${advice}` : ''}`;
    throw withReason(tooLong(`${reason}; ${remedy}`), reason);
  }

  /**
   * Throws if the job was aborted. Tells the caller of each thousandth of progress, and otherwise every
   * 50 ms. Each report is above the last, even during work that no estimate covers.
   */
  report(fraction: number): void {
    if (this.signal?.aborted) throw this.signal.reason;
    if (this.onProgress === undefined || this.reported === 1) return;
    this.reportedAt ??= Date.now();
    const hasAdvanced = fraction >= Math.min(this.reported + 0.001, 1);
    if (!hasAdvanced && millisecondsSince(this.reportedAt) < REPORT_MILLISECONDS) return;
    const justAbove = Math.max(this.reported * (1 + 2 ** -50), FIRST_HEARTBEAT);
    this.reported = fraction > justAbove ? fraction : justAbove;
    this.reportedAt = Date.now();
    this.onProgress(this.reported);
  }

  /** The result of work in steps, without a pause. */
  runSteps<Result>(work: Result | Steps<Result>): Result {
    if (!isSteps(work)) return work;
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      this.report(0);
    }
  }

  /** For work that makes up one interval of the progress. Only the end of the whole counts as 1. */
  reportWithin([start, end]: [number, number], fraction: number): void {
    this.report(Math.min(start + (end - start) * fraction, ALMOST_DONE));
  }

  get isWatched(): boolean {
    return this.onProgress !== undefined || this.signal !== undefined;
  }
}

const UNWATCHED = new Watch({});

export function watchOf(
  options: WorkOptions | undefined,
  known: readonly string[] = WORK_OPTIONS,
): Watch {
  if (options === undefined) return UNWATCHED;
  checkOptionNames(options, known);
  return new Watch(options);
}
