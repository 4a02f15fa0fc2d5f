// The exports behind `summary` and the plots. They serve this release's library, and are no part of
// the ABI. Each works on the places [start, start + count) of one area of the host's region.

import { primeCount } from '../arithmetic/prime-set';
import { BAD_POINTER, OK } from '../constants/abi';
import { BLOCK, CLASSES, HEIGHTS, LINES, RESULTS } from '../constants/survey';
import { hostOwns } from '../runtime/memory';
import { findClasses, MAX_CLASS_PRIMES, subtractMainTerm } from './residuals';
import {
  AREA_BYTES,
  countIntoBins,
  findExtremes,
  listOutside,
  scanValues,
  subtractOrigin,
} from './survey';

function fits(area: usize, start: u32, count: u32, known: i32 = 0): bool {
  const isInBlock = count > 0 && count <= u32(BLOCK) && start <= u32(BLOCK) - count;
  return (
    isInBlock &&
    known >= 0 &&
    known <= min(primeCount, MAX_CLASS_PRIMES) &&
    hostOwns(area, u64(AREA_BYTES / 8), 8)
  );
}

export function _scanValues(area: usize, count: u32): i32 {
  if (!fits(area, 0, count)) return BAD_POINTER;
  scanValues(area + RESULTS, area, count);
  return OK;
}

/** With `known` at −1 it finds no classes. */
export function _subtractOrigin(area: usize, count: u32, first: u64, known: i32, origin: u64): i32 {
  if (!fits(area, 0, count, max(known, 0))) return BAD_POINTER;
  if (known >= 0) findClasses(area + CLASSES, count, first, known);
  subtractOrigin(area + HEIGHTS, area, count, origin);
  return OK;
}

export function _subtractMainTerm(
  area: usize,
  start: u32,
  count: u32,
  first: u64,
  known: i32,
  place: f64,
  isWhole: bool,
): i32 {
  if (!fits(area, start, count, known)) return BAD_POINTER;
  const isOnLines = subtractMainTerm(
    area + HEIGHTS + 8 * start,
    area + 8 * start,
    area + CLASSES + 2 * start,
    count,
    first,
    area + LINES,
    known,
    place,
    isWhole,
  );
  return i32(isOnLines);
}

export function _scanHeights(area: usize, start: u32, count: u32): i32 {
  if (!fits(area, start, count)) return BAD_POINTER;
  findExtremes(area + RESULTS, area + HEIGHTS + 8 * start, count);
  return OK;
}

export function _listOutside(area: usize, count: u32, low: f64, high: f64, stride: u32): i32 {
  return fits(area, 0, count) ? listOutside(area, count, low, high, stride) : BAD_POINTER;
}

export function _countIntoBins(
  area: usize,
  start: u32,
  count: u32,
  low: f64,
  high: f64,
  base: f64,
  scale: f64,
  layers: u32,
): i32 {
  if (!fits(area, start, count)) return BAD_POINTER;
  countIntoBins(area, start, count, low, high, base, scale, layers);
  return OK;
}
