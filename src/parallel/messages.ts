// What a worker and its pool say to each other.

import type { Limits, Piece } from '../engine/index.js';

/** The module and the set are sent only when the worker lacks them. */
export interface Assignment extends Limits {
  module?: object;
  set?: { primes: BigUint64Array; isGoldbach: boolean };
  job: string;
  task: unknown;
  /** How many bytes of pieces may be out before the worker waits. */
  credit: number;
}

/** The buffers of a piece that has been used. They come back, so that no garbage gathers. */
export interface Ack {
  buffers: ArrayBuffer[];
}

/** After `stop`, a worker ends its task at the next pause, and says so. */
export type Message = Assignment | Ack | { stop: true };

/** An error, since a copy of the object itself would lose its code and its reason. */
export interface Failure {
  name: string;
  message: string;
  reason: string;
  code?: string;
}

/** A task's last report is its error or its end. It is refused if the worker got no instance for it. */
export type Report =
  { progress: number } | { piece: Piece } | { error: Failure } | { end: 'finished' | 'refused' };

/** A piece without arrays still counts for something. */
const MESSAGE_BYTES = 1024;

export function buffersOf(piece: object): ArrayBuffer[] {
  return Object.values(piece).flatMap((x) =>
    ArrayBuffer.isView(x) ? [x.buffer as ArrayBuffer] : [],
  );
}

export function bytesOf(buffers: ArrayBuffer[]): number {
  return buffers.reduce((bytes, { byteLength }) => bytes + byteLength, MESSAGE_BYTES);
}
