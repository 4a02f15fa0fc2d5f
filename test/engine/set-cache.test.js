// The cache of sets: its bound, and what it keeps when a loop cycles through more than fits.

import { expect, test } from 'vitest';
import { SetCache } from '../../src/engine/arguments/set-cache.js';

const MEGABYTE = 2 ** 20;

/** Cycles through some sets of a megabyte each, and returns how many it found in the last lap. */
function hitsOf(cache, first, count, laps) {
  let hits;
  for (let lap = 0; lap < laps; lap++) {
    hits = 0;
    for (let p = first; p < first + count; p++) {
      if (cache.find([5, p])?.value === p) hits++;
      else cache.add([5, p], p, MEGABYTE);
    }
  }
  return hits;
}

test.each([1, 5, 64])('%i sets that fit are all kept', (count) => {
  expect(hitsOf(new SetCache(), 0, count, 2)).toBe(count);
});

test.each([65, 80, 120])('of %i sets, as many are kept as fit', (count) => {
  expect(hitsOf(new SetCache(), 0, count, 5)).toBe(64);
});

test('sets that are no longer used give way to new ones', () => {
  const cache = new SetCache();
  hitsOf(cache, 0, 64, 2);
  expect(hitsOf(cache, 100, 40, 6)).toBe(40);
});

test('an entry that grows counts for its new size', () => {
  const cache = new SetCache();
  cache.grow(cache.add([7], 'large', MEGABYTE), 59 * MEGABYTE);
  for (let p = 0; p < 5; p++) cache.add([5, p], p, MEGABYTE);
  const kept = [0, 1, 2, 3, 4].filter((p) => cache.find([5, p]));
  expect(kept).toEqual([0, 1, 2, 3]);
});

test('a set that is too large is kept only while it is the last', () => {
  const cache = new SetCache();
  cache.add([7], 'large', 100 * MEGABYTE);
  expect(cache.find(7).value).toBe('large');
  cache.add([11], 'small', 1);
  expect(cache.find(7)).toBeUndefined();
});

test('lists with one key are told apart', () => {
  const cache = new SetCache();
  cache.add([5, 7], 'narrow', 1);
  cache.add([11], 'another', 1);
  expect(cache.find([5, 2 ** 32 + 7])).toBeUndefined();
  expect(cache.find([5n, 7n])).toBeUndefined();
});
