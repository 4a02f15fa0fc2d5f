// Running under `ulimit -v`. V8 reserves 10 GB of addresses for each WebAssembly instance unless
// Node is started with a flag, so the command starts itself again with it.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { OTHER_FAILURE } from './status.js';
import { endBy, passSignalsTo } from './stop.js';

const FLAG = '--disable-wasm-trap-handler';
const MEGABYTE = 2 ** 20;
/** The addresses that Node reserves for itself, and for each worker thread. */
const NODE_MEGABYTES = 1400;
const THREAD_MEGABYTES = 300;
/** An instance is sized so that about this many would fit, within these bounds. */
const INSTANCES_WANTED = 20;
const MIN_INSTANCE_MEGABYTES = 32;
const MAX_INSTANCE_MEGABYTES = 2048;
/** The instances that the main thread can have at once, and each worker. */
const MAIN_INSTANCES = 6;
const WORKER_INSTANCES = 2;
/** WebAssembly's pages have 64 kB. */
const PAGES_PER_MEGABYTE = 16;
const PARENT_POLL_MILLISECONDS = 200;

/** In megabytes. Only Linux enforces such a limit. */
function readLimit(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'));
    return Number(limit?.[1] ?? Infinity) / MEGABYTE;
  } catch {
    return Infinity;
  }
}

const limit = readLimit();

const spareMegabytes = limit - NODE_MEGABYTES;

function instanceSize(): number {
  const even = spareMegabytes / INSTANCES_WANTED;
  return Math.floor(Math.min(Math.max(even, MIN_INSTANCE_MEGABYTES), MAX_INSTANCE_MEGABYTES));
}

/** Even with the flag, an instance reserves all that it may grow to. This is that size. */
export const instanceMegabytes = limit === Infinity ? Infinity : instanceSize();

function threadCount(): number {
  const left = spareMegabytes - MAIN_INSTANCES * instanceMegabytes;
  return Math.floor(left / (WORKER_INSTANCES * instanceMegabytes + THREAD_MEGABYTES));
}

export const threadsThatFit = limit === Infinity ? Infinity : threadCount();

function endIfOrphaned(parent: number): void {
  if (process.ppid !== parent) process.kill(process.pid);
}

/** Under a limit this returns only in a second process, which does the work, and this one ends as it does. */
export async function restartIfLimited(): Promise<void> {
  if (limit === Infinity || process.versions.bun || process.versions.deno) return;
  if (process.execArgv.includes(FLAG)) {
    // The first process cannot pass on a SIGKILL, so this one watches whether it is still there.
    const parent = Number(process.env.COPRIME_PAIRS_PARENT);
    if (parent) setInterval(() => endIfOrphaned(parent), PARENT_POLL_MILLISECONDS).unref();
    return;
  }
  const { spawn } = await import('node:child_process');
  // Node closes all but the first three descriptors in a child, and `<(…)` names a later one.
  const stdio: (number | 'ignore')[] = [0, 1, 2];
  for (const number of readdirSync('/proc/self/fd'))
    if (existsSync(`/proc/self/fd/${number}`)) stdio[Number(number)] = Number(number);
  passSignalsTo((signal) => child.kill(signal));
  const child = spawn(
    process.execPath,
    [
      ...process.execArgv,
      FLAG,
      `--wasm-max-mem-pages=${PAGES_PER_MEGABYTE * instanceMegabytes}`,
      ...process.argv.slice(1),
    ],
    {
      stdio: Array.from(stdio, (descriptor) => descriptor ?? 'ignore'),
      // glibc would reserve 64 MB for each thread that allocates.
      env: { MALLOC_ARENA_MAX: '2', ...process.env, COPRIME_PAIRS_PARENT: String(process.pid) },
    },
  );
  await new Promise((_, fail) =>
    child.on('error', fail).on('exit', (status, signal) => {
      if (signal) endBy(signal);
      process.exit(status ?? OTHER_FAILURE);
    }),
  );
}
