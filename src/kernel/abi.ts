// The kernel's exports, as docs/embedding.md describes them.

import { type F64, NO_MEMORY, type U32, type U64 } from '../../assembly/constants/abi.js';
import { MemoryShortage, traced } from './errors.js';

export type ElementType = typeof U32 | typeof F64 | typeof U64;

export interface Abi {
  memory: { buffer: ArrayBuffer };
  usesSimd(): number;
  count(N: bigint, p: bigint): bigint;
  countF64(N: number, p: number): number;
  reserve(bytes: number): number;
  setPrimes(primes: number, length: number): number;
  setGoldbach(): number;
  startPairs(words: number, count: number, from: bigint): number;
  largestSum(type: ElementType): bigint;
  startRange(from: bigint, to: bigint, type: ElementType, megabytes: number): number;
  largestOfList(sums: number, length: number, sumType: ElementType): bigint;
  startListPart(
    sums: number,
    length: number,
    sumType: ElementType,
    type: ElementType,
    whole: number,
    megabytes: number,
  ): number;
  startSlice(N: bigint, first: bigint, end: bigint): number;
  startOracle(from: bigint, to: bigint, type: ElementType, literal: number): number;
  share(index: number, count: number): number;
  canShare(): number;
  _startLongSlice(numbers: number, digits: number): number;
  _startPlainPairs(N: bigint, from: bigint): number;
  _startZeros(from: bigint, to: bigint, goals: number, megabytes: number): number;
  _skipZeros(bits: number): number;
  _findings(): number;
  _firstSumForLargeParts(): bigint;
  _deal(): bigint;
  _commit(): number;
  estimate(): number;
  workspace(): number;
  next(out: number, capacity: number): number;
  progress(): number;
  tune(knob: number, value: number): void;
  formatRows(
    out: number,
    capacity: number,
    first: bigint,
    step: number,
    rows: number,
    fields: number,
    fieldCount: number,
  ): number;
  formatColumns(
    out: number,
    capacity: number,
    rows: number,
    fields: number,
    fieldCount: number,
  ): number;
}

/** Passes a result through and throws for a status. The API has ruled out all but a lack of memory. */
export function checked(result: number): number {
  if (result >= 0) return result;
  if (result === NO_MEMORY) throw traced(new MemoryShortage());
  throw traced(
    new Error(`the kernel refused a checked call with status ${result}; please report this`),
  );
}
