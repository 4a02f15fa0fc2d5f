// An instance whose memory holds a caller's array, and which so must never grow.

import { NO_MEMORY } from '../../assembly/constants/abi.js';
import { checked, type ElementType } from './abi.js';
import { ARRAYS, BLOCK_BYTES, Kernel, kernelOf, type Loadable, type Values } from './kernel.js';
import { chosenModule } from './load.js';

const MEGABYTE = 2 ** 20;
/** Room for the period table of the primes up to 17. Pages that are not touched cost nothing. */
const WORKSPACE_MEGABYTES = 16;
/** With no more primes than this, the set itself takes under a quarter of a megabyte. */
const MAX_PRIMES = 64;

export class Home extends Kernel {
  readonly array: Values;
  isBusy = false;

  constructor(type: ElementType, length: number) {
    const bytes = length * ARRAYS[type].BYTES_PER_ELEMENT;
    super(bytes + (WORKSPACE_MEGABYTES + 1) * MEGABYTE);
    // The memory keeps its size, and what the region releases is the kernel's.
    checked(this.abi.reserve(2 * BLOCK_BYTES + bytes) || NO_MEMORY);
    this.array = new ARRAYS[type](this.abi.memory.buffer, this.input + BLOCK_BYTES, length);
    kernelOf.set(this.array.buffer, this);
  }

  /** The home of an array that `allocate` made, or of a view on one. */
  static of({ buffer, byteOffset, byteLength }: Values): Home | undefined {
    const home = kernelOf.get(buffer);
    if (!(home instanceof Home)) return undefined;
    const start = byteOffset - home.array.byteOffset;
    return start >= 0 && start + byteLength <= home.array.byteLength ? home : undefined;
  }

  /** Opens a range, if this is still the chosen kernel and is sure to run it without growing. */
  tryOpen(set: Loadable, from: bigint, to: bigint, type: ElementType, megabytes: number): boolean {
    if (this.module !== chosenModule) return false;
    if (this.isBusy || set.isGoldbach || set.primes.length > MAX_PRIMES) return false;
    this.load(set);
    this.startRange(from, to, type, Math.min(megabytes, WORKSPACE_MEGABYTES - 2));
    return this.abi.workspace() <= WORKSPACE_MEGABYTES;
  }

  /** One step of the open range, into at most `count` elements of a view from `start`. Returns how many came. */
  write(out: Values, start: number, count: number): number {
    return checked(this.abi.next(out.byteOffset + start * out.BYTES_PER_ELEMENT, count));
  }
}
