// The `primes` arguments that have been seen, so that a loop over many sets checks each just once.
//
// The cache is bounded by its bytes. When it is full, a newcomer moves the hand of a clock over as
// many bytes as it needs, which evicts the entries that have not been used since the hand last passed.
// If that frees too little, the newcomer is not kept. So a loop over more sets than fit keeps its hits
// on those that do, where to evict the oldest would make every call a miss.

import { isList } from './checks.js';

const MAX_BYTES = 64 << 20;
const GOLDEN_RATIO = 0x9e3779b1;

export interface Entry<Value> {
  /** A copy of the argument, since a caller can change a list. */
  readonly list: ArrayLike<unknown>;
  readonly key: number;
  readonly value: Value;
  bytes: number;
  isUsed: boolean;
  /** Its place on the clock, while it is cached. */
  place: number;
  /** The place of the entry that was asked for after it, which in a loop will follow it again. */
  nextPlace: number;
}

function isSame(list: ArrayLike<unknown>, other: ArrayLike<unknown>): boolean {
  if (list.length !== other.length) return false;
  for (let i = 0; i < list.length; i++) if (list[i] !== other[i]) return false;
  return true;
}

function matches(entry: Entry<unknown> | undefined, primes: unknown): boolean {
  if (!entry) return false;
  const { list } = entry;
  return isList(primes) ? isSame(primes, list) : list.length === 1 && list[0] === primes;
}

function mixed(hash: number, item: unknown): number {
  if (typeof item === 'bigint') return mixed(hash, Number(BigInt.asIntN(32, item)));
  return Math.imul(hash ^ (hash >>> 15) ^ (typeof item === 'number' ? item : 0), GOLDEN_RATIO);
}

/** One prime has the key of its list. It has 30 bits, since engines hold those without a box. */
function keyOf(primes: unknown): number {
  if (!isList(primes)) return mixed(0, primes) >> 2;
  let hash = 0;
  for (let i = 0; i < primes.length; i++) hash = mixed(hash, primes[i]);
  return hash >> 2;
}

export class SetCache<Value> {
  /** Of two lists with one key, the later takes the place of the earlier. */
  private readonly entries = new Map<number, Entry<Value>>();
  private readonly clock: Entry<Value>[] = [];
  private hand = 0;
  private bytes = 0;
  /** The entry that was last asked for. It is kept even if it has no room. */
  private last: Entry<Value> | undefined;

  find(primes: unknown): Entry<Value> | undefined {
    const { last } = this;
    if (matches(last, primes)) return last;
    let entry: Entry<Value> | undefined = this.clock[last?.nextPlace ?? 0];
    if (!matches(entry, primes)) {
      entry = this.entries.get(keyOf(primes));
      if (!entry || !matches(entry, primes)) return undefined;
    }
    if (last) last.nextPlace = entry.place;
    entry.isUsed = true;
    this.last = entry;
    return entry;
  }

  add(list: ArrayLike<unknown>, value: Value, bytes: number): Entry<Value> {
    const entry = { list, key: keyOf(list), value, bytes: 0, isUsed: true, place: 0, nextPlace: 0 };
    this.last = entry;
    this.grow(entry, bytes);
    return entry;
  }

  /** An entry that grows competes for its room again. */
  grow(entry: Entry<Value>, extraBytes: number): void {
    this.evict(entry.key);
    entry.bytes += extraBytes;
    if (this.bytes + entry.bytes > MAX_BYTES) this.sweep(entry.bytes);
    if (this.bytes + entry.bytes > MAX_BYTES) return;
    entry.place = this.clock.length;
    this.clock.push(entry);
    this.entries.set(entry.key, entry);
    this.bytes += entry.bytes;
  }

  remove(entry: Entry<Value>): void {
    this.evict(entry.key);
    this.last = undefined;
  }

  private evict(key: number): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.bytes -= entry.bytes;
    const moved = this.clock.pop() as Entry<Value>;
    if (moved === entry) return;
    moved.place = entry.place;
    this.clock[entry.place] = moved;
  }

  private sweep(bytes: number): void {
    let passed = 0;
    while (passed < bytes && this.clock.length > 0) {
      this.hand = (this.hand + 1) % this.clock.length;
      const entry = this.clock[this.hand];
      passed += entry.bytes;
      if (!entry.isUsed) this.evict(entry.key);
      entry.isUsed = false;
    }
  }
}
