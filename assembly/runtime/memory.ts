// Linear memory, in order: static data, the host's region, the prime set, the job's workspace.
// The last two are bump-allocated, so starting a job frees the one before it.

if (!isDefined(BUILDING_THE_KERNEL)) {
  ERROR(
    'The coprime-pairs kernel owns its whole memory, and would overwrite the heap of a program that imports its source. Link to kernel.wasm instead, as docs/embedding.md shows',
  );
}

const CACHE_LINE: u64 = 64;
const PAGE: u64 = 65536;
/** One page is left free, so that no `pointer + length` wraps. */
const MAX_BYTES: u64 = (u64(1) << 32) - PAGE;

let hostEnd: u64 = 0;
let setEnd: u64 = 0;
let keptEnd: u64 = 0;
let top: u64 = 0;

/**
 * The host's region begins a little way into a 4 kB page. The host's own large arrays begin at the start
 * of one, and a copy to them stalls if its loads have the page offsets of its latest stores.
 */
function hostStart(): u64 {
  return (u64(__heap_base) | 4095) + 1 + 8 * CACHE_LINE;
}

function tryGrowTo(end: u64): bool {
  if (end > MAX_BYTES) return false;
  const missing = i32((end + PAGE - 1) / PAGE) - memory.size();
  if (missing <= 0) return true;
  return memory.grow(missing) >= 0;
}

/** Resizes the host's region. Returns its start, or 0 with nothing changed. */
export function resizeHostRegion(bytes: u32): usize {
  const end = hostStart() + u64(bytes);
  if (!tryGrowTo(end)) return 0;
  hostEnd = end;
  return usize(hostStart());
}

/** Whether `count` elements at `pointer` are aligned and lie in the host's region. */
export function hostOwns(pointer: usize, count: u64, width: usize): bool {
  if ((pointer & (width - 1)) != 0) return false;
  return u64(pointer) >= hostStart() && u64(pointer) + count * u64(width) <= hostEnd;
}

/** Allocates space on a cache line. It holds garbage and may be touched only after `tryCommit`. */
export function allocate(bytes: u64): usize {
  const start = (top + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  top = start + bytes;
  return usize(start);
}

/** Grows memory to cover all that was allocated; false if the host has no more. */
export function tryCommit(): bool {
  return tryGrowTo(top);
}

export function freeSet(): void {
  top = hostEnd;
}

/** Keeps what was allocated since `freeSet` when later jobs start. */
export function keepAsSet(): void {
  setEnd = top;
  keptEnd = top;
}

/** Keeps the start of the workspace too, until the set changes. */
export function keepUpTo(end: usize): void {
  keptEnd = u64(end);
}

export function freeKept(): void {
  keptEnd = setEnd;
}

export function freeWorkspace(): void {
  top = keptEnd;
}

export function workspaceBytes(): u64 {
  return top - setEnd;
}

export function read<T>(array: usize, index: i32): T {
  return load<T>(array + usize(index) * sizeof<T>());
}

export function write<T>(array: usize, index: i32, value: T): void {
  store<T>(array + usize(index) * sizeof<T>(), value);
}
