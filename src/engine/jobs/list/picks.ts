// Picks the sums of a list out of a range, in bounded memory. The range's values gather in a buffer,
// and each time that is full, one pass over the list takes those that it asks for.

import { U64 } from '../../../../assembly/constants/abi.js';
import { type ElementType } from '../../../kernel/abi.js';
import { traced } from '../../../kernel/errors.js';
import { ARRAYS, blockLength, type Values } from '../../../kernel/kernel.js';
import { halves } from '../../arguments/arrays.js';
import { blockOf, LIST_BLOCK, LIST_CHANGED, type Sums } from '../../arguments/sum-list.js';
import { type Order, order } from '../../running/job.js';
import type { Put } from '../../running/results.js';
import { type Block, lengthOf } from '../../running/window.js';
import { bufferBytes } from '../../running/workspace.js';
import type { Steps } from '../../steps.js';
import range from '../range.js';

type Bounds = Record<'from' | 'to', bigint>;

/** The range's places from `start` up to `end`, which lie in the buffer from `at`. */
type HeldSpan = Record<'start' | 'end' | 'at', number>;

/** With this many values in the buffer for each sum of the list, the passes cost too little to matter. */
const VALUES_PER_SUM = 32;

/** How many values gather between two passes. */
export function bufferLength(sums: number, window: Bounds, megabytes: number): number {
  return Math.ceil(Math.min(lengthOf(window), VALUES_PER_SUM * sums, bufferBytes(megabytes) / 8));
}

export function passesOver(sums: number, window: Bounds, megabytes: number): number {
  return Math.ceil(lengthOf(window) / Math.max(bufferLength(sums, window, megabytes), LIST_BLOCK));
}

/** Each sum's place in the range from `from`. Only places past 2^52, outside any range, are rounded. */
function findPlaces(block: Values, type: ElementType, from: bigint, places: Float64Array): void {
  if (type !== U64) {
    const first = Number(from);
    for (let i = 0; i < block.length; i++) places[i] = ((block[i] as number) - first) / 2;
    return;
  }
  const words = halves(block);
  const low = Number(from & 0xffffffffn);
  const high = Number(from >> 32n);
  for (let i = 0; i < block.length; i++)
    places[i] = (words[2 * i + 1] - high) * 2 ** 31 + (words[2 * i] - low) / 2;
}

/** Where the buffer holds a place, or −1. The spans are in order. */
function indexOf(place: number, spans: HeldSpan[]): number {
  let low = 0;
  let high = spans.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (spans[middle].start <= place) low = middle;
    else high = middle;
  }
  const { start, end, at } = spans[low];
  return place >= start && place < end ? at + place - start : -1;
}

/** The order that puts g for the `count` sums that lie in a window. */
export function pickOrder(
  sums: Sums,
  { from, to, count }: Bounds & { count: number },
  type: ElementType,
  megabytes: number,
  put: Put,
): Order {
  const capacity = bufferLength(sums.items.length, { from, to }, megabytes);
  let buffer: Values | undefined;
  let spans: HeldSpan[] = [];
  let used = 0;
  let toCome = lengthOf({ from, to });
  let toPick = count;

  function* pass(held: Values): Steps<void> {
    spans.sort((x, y) => x.start - y.start);
    const size = Math.min(LIST_BLOCK, sums.items.length);
    const places = new Float64Array(size);
    const picked = new Uint16Array(size);
    const values: Values = new ARRAYS[type](size);
    for (let start = 0; start < sums.items.length; start += LIST_BLOCK) {
      const block = blockOf(sums, start);
      findPlaces(block, sums.type, from, places);
      let found = 0;
      for (let i = 0; i < block.length; i++) {
        const index = indexOf(places[i], spans);
        if (index < 0) continue;
        values[found] = held[index];
        picked[found] = i;
        found++;
      }
      put(values.subarray(0, found), start, picked);
      toPick -= found;
      yield;
    }
    spans = [];
    used = 0;
  }

  return order(range, { from, to, type }, function* (piece): Steps<void> {
    const { values } = piece as Block;
    buffer ??= new ARRAYS[type](capacity + blockLength(type));
    buffer.set(values as never, used);
    const start = Number(piece.from - from) / 2;
    const last = spans.at(-1);
    if (last?.end === start) last.end += values.length;
    else spans.push({ start, end: start + values.length, at: used });
    used += values.length;
    toCome -= values.length;
    if (used >= capacity || toCome === 0) yield* pass(buffer);
    if (toCome > 0) return;
    buffer = undefined;
    if (toPick !== 0) throw traced(new Error(LIST_CHANGED));
  });
}
