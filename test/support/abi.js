// The kernel as another host sees it, with none of the library in between.

import { readFileSync } from 'node:fs';
import { U64 } from '../../assembly/constants/abi.ts';
import * as knobs from '../../assembly/constants/knobs.ts';

const moduleOf = (name) =>
  new WebAssembly.Module(readFileSync(new URL(`../../build/${name}.wasm`, import.meta.url)));
export const SIMD = moduleOf(process.env.DEBUG_KERNEL ? 'debug/kernel' : 'kernel');
export const SCALAR = moduleOf('kernel.scalar');
export const light = moduleOf(`one-prime${process.env.KERNEL_BUILD === 'scalar' ? '.scalar' : ''}`);
export const compiled = process.env.KERNEL_BUILD === 'scalar' ? SCALAR : SIMD;

export * from '../../assembly/constants/abi.ts';
export const ARRAYS = [Uint32Array, Float64Array, BigUint64Array];
export const METHODS = { ramp: 1, each: 2, strided: 3, convolution: 4, squaring: 5, window: 6 };
export const NO_TABLE = knobs.WITHOUT_TABLE;
export const TABLE = knobs.WITH_TABLE;
/** Each knob, by its name in a test's tuning. */
export const KNOBS = {
  method: knobs.FORCED_METHOD,
  period: knobs.FORCED_PERIOD,
  sieveMembers: knobs.SIEVE_MEMBERS,
  segmentBits: knobs.SEGMENT_BITS,
  patternPrime: knobs.PATTERN_PRIME,
  transformLog: knobs.TRANSFORM_LOG,
  flushTerms: knobs.FLUSH_TERMS,
  stepCost: knobs.STEP_LENGTH,
  primesAreProved: knobs.PRIMES_ARE_PROVED,
  ringLimit: knobs.RING_LIMIT,
  blockSums: knobs.BLOCK_SUMS,
  laneModulus: knobs.LANE_MODULUS,
  windowWheel: knobs.WINDOW_WHEEL,
  cacheBytes: knobs.CACHE_BYTES,
  counter: knobs.FORCED_COUNTER,
  fractionBits: knobs.FRACTION_BITS,
  fixedParts: knobs.FIXED_PARTS,
  cover: knobs.FORCED_COVER,
  windowRuns: knobs.WINDOW_RUNS,
};
const GUARD = 0xa5;
/** The compiler leaves the start of the memory empty. */
const UNUSED = new Uint8Array(1024);
export const REGION = 1 << 20;

export class Host {
  constructor(module = compiled, bytes = REGION) {
    this.abi = new WebAssembly.Instance(module).exports;
    this.base = this.abi.reserve(bytes);
  }

  view(type, length, offset = 0) {
    return new ARRAYS[type](this.abi.memory.buffer, this.base + offset, length);
  }

  bytes(length = REGION, offset = 0) {
    return new Uint8Array(this.abi.memory.buffer, this.base + offset, length);
  }

  /** Loads the primes above 3 and sets every knob. */
  use(primes, tuning = {}) {
    const list = [primes].flat().filter((p) => p > 3);
    this.view(U64, list.length).set(list.map(BigInt));
    ok(primes === 'goldbach' ? this.abi.setGoldbach() : this.abi.setPrimes(this.base, list.length));
    for (const [name, knob] of Object.entries(KNOBS)) this.abi.tune(knob, tuning[name] ?? 0);
    return this;
  }

  /** Reads the open job in pieces of the given sizes by turns, and checks that none is overrun. */
  read(type, length, sizes = [4096], offset = 128) {
    const width = ARRAYS[type].BYTES_PER_ELEMENT;
    const values = [];
    this.steps = 0;
    this.bytes(Math.max(...sizes) * width + offset + 128).fill(GUARD);
    const guards = Buffer.alloc(Math.max(offset, 128), GUARD);
    const isGuarded = (bytes, at) =>
      guards.compare(this.bytes(bytes, at), 0, bytes, 0, bytes) === 0;
    for (let turn = 0; values.length < length; turn++, this.steps++) {
      const size = sizes[turn % sizes.length];
      const count = ok(this.abi.next(this.base + offset, size));
      if (!isGuarded(offset, 0) || !isGuarded(128, offset + count * width))
        throw new Error('wrote outside its output');
      for (const value of this.view(type, count, offset)) values.push(BigInt(value));
      this.bytes(count * width, offset).fill(GUARD);
    }
    if (Buffer.compare(new Uint8Array(this.abi.memory.buffer, 0, UNUSED.length), UNUSED) !== 0)
      throw new Error('wrote through a pointer that was never set');
    return values;
  }

  range(from, length, { type = U64, sizes, offset, share, megabytes = 64 } = {}) {
    ok(this.abi.startRange(BigInt(from), BigInt(from) + 2n * BigInt(length - 1), type, megabytes));
    if (share) ok(this.abi.share(...share));
    return this.read(type, length, sizes, offset);
  }
}

export function ok(status) {
  if (status < 0) throw new Error(`status ${status}`);
  return status;
}
