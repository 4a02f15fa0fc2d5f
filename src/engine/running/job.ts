// What a kind of job is. The APIs know nothing else about it.

import type { Kernel } from '../../kernel/kernel.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import { andThen, type Steps } from '../steps.js';
import type { Piece, Span } from './join-check.js';

/** A job at work. It yields the fraction done, or a piece of the result. A piece lasts only until the next pause. */
export type Pieces<Result> = Generator<number | Result, void>;

/** What one instance may use. */
export interface Limits {
  megabytes: number;
  maxSeconds: number;
}

/** An instance with the set loaded. */
export interface Context extends Limits {
  kernel: Kernel;
  set: PrimeSet;
}

export interface Estimate {
  /** On one thread, apart from writing the values. */
  seconds: number;
  /** How many values would have to be sent from a worker. */
  values: number;
  /** Workspace. */
  megabytes: number;
  /** Where it must run, if that is not for its cost to decide. `workers` write the result themselves. */
  place?: 'here' | 'workers';
}

/** The time to write one value of a result, which an estimate's `seconds` leave out. */
export const WRITING_SECONDS = 1e-9;

/** What one thread gets of a task that has been split. */
export interface Subtask {
  job: Job;
  task: unknown;
  /** Its fraction of the work. */
  weight: number;
}

export interface Split<Task = unknown> {
  /** From start to end, if each thread has a core. */
  seconds: number;
  subtasks: Iterable<Subtask>;
  /** Whether the only subtask is the task itself. */
  isWhole?: boolean;
  /** Where the subtasks' pieces are only raw material: what takes them, and the task that finishes. */
  gather?: { take(piece: Piece): void; task: Task };
}

/** Tasks and pieces are plain data, so that they can be sent between threads. */
export interface Job<Task = unknown, Result extends Piece = Piece> {
  /** That of its file in `jobs/`, where a worker finds it as the default export. */
  name: string;
  /** How many kernel instances it holds at once, if more than one. */
  instances?: number;
  /** What the pieces must cover. */
  span(task: Task): Span;
  estimate(context: Context, task: Task): Estimate;
  /** No subtask may send more than `maxValues`. */
  split(context: Context, task: Task, threads: number, maxValues: number): Split<Task>;
  run(context: Context, task: Task): Pieces<Result>;
}

export interface Order {
  job: Job;
  task: unknown;
  /** Joins a piece to the result. Pieces come in any order. */
  take(piece: Piece): void | Steps<void>;
}

/** Orders to carry out one after the other, and what they then amount to. */
export interface Plan<Result> {
  set: PrimeSet;
  orders: Order[];
  /** The buffers that joining needs, which leave the kernel less of the job's workspace. */
  heldBytes?: number;
  /** What else would work, for when the job is refused as too long. */
  advice?: string;
  finish(): Result | Steps<Result>;
}

export function order<Task, Result extends Piece>(
  job: Job<Task, Result>,
  task: Task,
  take: (piece: Result) => void | Steps<void>,
): Order {
  return { job, task, take };
}

/** A split whose only subtask is the whole task. */
export function unsplit<Task>(job: Job<Task>, task: Task, seconds: number): Split<Task> {
  return { seconds, subtasks: [{ job, task, weight: 1 }], isWhole: true };
}

/** Subtasks of about this length balance the threads, and so do this many for each. */
const GRAIN_SECONDS = 0.1;
const MAX_SUBTASKS_PER_THREAD = 8;

/** How many equal subtasks to make of this much work: the same number for each thread. */
export function subtaskCount(seconds: number, threads: number): number {
  const each = Math.floor(seconds / GRAIN_SECONDS / threads) + 1;
  return threads === 1 ? 1 : threads * Math.min(each, MAX_SUBTASKS_PER_THREAD);
}

export function mapPlan<First, Second>(
  plan: Plan<First>,
  next: (first: First) => Second | Steps<Second>,
): Plan<Second> {
  return { ...plan, finish: () => andThen(plan.finish(), next) };
}
