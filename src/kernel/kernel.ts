// One instance of the kernel, with typed views on its part of the memory.
//
// The host's region is an output block, then an input block for primes or sums.

import { type Abi, BAD_PRIME, BAD_SUM, checked, type ElementType, NO_MEMORY } from './abi.js';
import { instantiate } from './load.js';

/** What array results are stored in. */
export type Values = Uint32Array | Float64Array | BigUint64Array;

/** By element type. */
export const ARRAYS = [Uint32Array, Float64Array, BigUint64Array] as const;

/** Large enough to hide the cost of a call, and small enough to stay in the second-level cache. */
const BLOCK_BYTES = 1 << 18;

/** How many values `read` can give at once. */
export function blockLength(type: ElementType): number {
  return BLOCK_BYTES / ARRAYS[type].BYTES_PER_ELEMENT;
}

export class Kernel {
  readonly abi: Abi = instantiate();
  /** Who started the open job. A stream that shares this instance checks it before going on. */
  owner: object | undefined;
  private base = 0;
  private inputBytes = 0;
  private primes: BigUint64Array | undefined;
  /** The last view given out, since making one costs as much as a hundred values. */
  private view: Values = new Uint32Array(0);
  private viewType: ElementType | undefined;

  /** Loads ascending primes, unless they are loaded. False if one of them is no prime. */
  load(primes: BigUint64Array): boolean {
    this.owner = undefined;
    if (primes === this.primes) return true;
    this.primes = undefined;
    const bytes = Math.max(primes.byteLength, BLOCK_BYTES);
    if (bytes > this.inputBytes) {
      this.base = checked(this.abi.reserve(BLOCK_BYTES + bytes) || NO_MEMORY);
      this.inputBytes = bytes;
    }
    new BigUint64Array(this.abi.memory.buffer, this.input).set(primes);
    const status = this.abi.setPrimes(this.input, primes.length);
    if (status === BAD_PRIME) return false;
    checked(status);
    this.primes = primes;
    return true;
  }

  private get input(): number {
    return this.base + BLOCK_BYTES;
  }

  /** Starts a job on at most a block of sums. False if one of them is no sum. */
  startList(sums: Values, sumType: ElementType, type: ElementType): boolean {
    new ARRAYS[sumType](this.abi.memory.buffer, this.input, sums.length).set(sums as never);
    const status = this.abi.startList(this.input, sums.length, sumType, type);
    return status !== BAD_SUM && checked(status) === 0;
  }

  /** The job's next `length` values, as a view that the next use of this instance overwrites. */
  read(type: ElementType, length: number, afterStep?: (kernel: Kernel) => void): Values {
    const width = ARRAYS[type].BYTES_PER_ELEMENT;
    for (let done = 0; done < length; afterStep?.(this)) {
      done += checked(this.abi.next(this.base + done * width, length - done));
    }
    // Growing the memory detaches a view, and its length is then 0.
    if (this.view.length !== length || this.viewType !== type) {
      this.view = new ARRAYS[type](this.abi.memory.buffer, this.base, length);
      this.viewType = type;
    }
    return this.view;
  }

  /** Whether the memory has grown past `bytes`; it never shrinks. */
  outgrew(bytes: number): boolean {
    return this.abi.memory.buffer.byteLength > bytes;
  }
}
