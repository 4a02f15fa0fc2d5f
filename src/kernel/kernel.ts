// One instance of the kernel, with typed views on the host's region of its memory.
//
// The host's region is an output block, then an input block for primes or sums.

import { NO_MEMORY, U32, U64 } from '../../assembly/constants/abi.js';
import { PRIMES_ARE_PROVED } from '../../assembly/constants/knobs.js';
import { type Abi, checked, type ElementType } from './abi.js';
import { MemoryShortage, traced } from './errors.js';
import { chosenModule, instantiate } from './load.js';

/** What array results are stored in. */
export type Values = Uint32Array | Float64Array | BigUint64Array;

/** By element type. */
export const ARRAYS = [Uint32Array, Float64Array, BigUint64Array] as const;

/** Large enough to hide the cost of a call, and small enough to stay in the second-level cache. */
export const BLOCK_BYTES = 1 << 18;

/** What a survey needs beyond the two blocks. */
const SURVEY_BYTES = 1 << 19;

/** An instance has 4 GB in all. */
const MAX_MEGABYTES = 3500;

/** How many values a block holds. */
export function blockLength(type: ElementType): number {
  return BLOCK_BYTES / ARRAYS[type].BYTES_PER_ELEMENT;
}

/** What an instance needs to know of a set. Its primes are proved, above 3 and ascending. */
export interface Loadable {
  readonly primes: BigUint64Array;
  /** The kernel then lists the primes that each job needs. */
  readonly isGoldbach: boolean;
}

/**
 * The kernel whose memory a buffer is. While a caller has a view on that buffer, this entry keeps the
 * kernel from being collected, so that it still counts as held.
 */
export const kernelOf = new WeakMap<object, Kernel>();

/** A new array, or the refusal that says memory is short. */
export function newArray(type: ElementType, length: number): Values {
  try {
    return new ARRAYS[type](length);
  } catch {
    throw traced(new MemoryShortage(`this host has no memory for an array of ${length} values`));
  }
}

export class Kernel {
  readonly abi: Abi = instantiate();
  /** What `init` had chosen when this instance was made. */
  readonly module = chosenModule;
  /** Who started the open job. A stream that shares this instance checks it before going on. */
  owner: object | undefined;
  base = 0;
  private inputBytes = 0;
  private set: Loadable | undefined;
  /** The last view given out, since making one costs as much as a hundred values. */
  private view: Values = new Uint32Array(0);
  private viewType: ElementType | undefined;
  private wordView: Uint32Array = new Uint32Array(0);

  /** `extraBytes` follow the two blocks in the host's region. */
  constructor(extraBytes = SURVEY_BYTES) {
    this.abi.tune(PRIMES_ARE_PROVED, 1);
    this.makeRoom(BLOCK_BYTES + extraBytes);
  }

  private makeRoom(bytes: number): void {
    if (bytes <= this.inputBytes) return;
    this.base = checked(this.abi.reserve(BLOCK_BYTES + bytes) || NO_MEMORY);
    this.inputBytes = bytes;
  }

  protected get input(): number {
    return this.base + BLOCK_BYTES;
  }

  /** Loads a set, unless it is loaded. */
  load(set: Loadable): void {
    this.owner = undefined;
    if (set === this.set) return;
    this.set = undefined;
    this.makeRoom(set.primes.byteLength);
    if (set.isGoldbach) {
      checked(this.abi.setGoldbach());
    } else {
      const at = this.put(set.primes, U64);
      checked(this.abi.setPrimes(at, set.primes.length));
    }
    this.set = set;
  }

  /** Copies at most a block of values in, and returns their address. */
  put(values: Values | number[], type: ElementType): number {
    new ARRAYS[type](this.abi.memory.buffer, this.input, values.length).set(values as never);
    return this.input;
  }

  startRange(from: bigint, to: bigint, type: ElementType, megabytes: number): void {
    checked(this.abi.startRange(from, to, type, Math.min(megabytes, MAX_MEGABYTES)));
  }

  /** Starts on at most a block of sums, which belong to a list of `whole`. */
  startList(
    sums: Values,
    sumType: ElementType,
    type: ElementType,
    whole: number,
    megabytes: number,
  ): void {
    const at = this.put(sums, sumType);
    const room = Math.min(megabytes, MAX_MEGABYTES);
    checked(this.abi.startListPart(at, sums.length, sumType, type, whole, room));
  }

  /** `digits` are those of the sum, least first. */
  startPairs(digits: number[], from: bigint): void {
    const at = this.put(digits, U32);
    checked(this.abi.startPairs(at, digits.length, from));
  }

  /** One step towards a block of `length` values, of which `done` are there. Returns how many came. */
  next(type: ElementType, done: number, length: number): number {
    return checked(this.abi.next(this.base + done * (type === U32 ? 4 : 8), length - done));
  }

  /** The output block, as a view that the next use of this instance overwrites. */
  block(type: ElementType, length: number): Values {
    // Growing the memory detaches a view, and its length is then 0.
    if (this.view.length !== length || length === 0 || this.viewType !== type) {
      const { buffer } = this.abi.memory;
      if (this.view.length === 0) kernelOf.set(buffer, this);
      this.view = new ARRAYS[type](buffer, this.base, length);
      this.viewType = type;
    }
    return this.view;
  }

  /** The output block as 32-bit words. The view is kept, for callers who read a few values at a time. */
  get words(): Uint32Array {
    if (this.wordView.length === 0)
      this.wordView = new Uint32Array(this.abi.memory.buffer, this.base, blockLength(U32));
    return this.wordView;
  }

  /** Whether the memory has grown past `bytes`; it never shrinks. */
  outgrew(bytes: number): boolean {
    return this.words.buffer.byteLength > bytes;
  }
}
