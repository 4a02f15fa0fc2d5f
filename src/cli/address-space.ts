// Running under `ulimit -v`. V8 reserves 10 GB of addresses for each WebAssembly instance unless
// Node is started with a flag, so the command starts itself again with it.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { endBy, passSignalsTo } from './stop.js';

const FLAG = '--disable-wasm-trap-handler';
const MEGABYTE = 2 ** 20;
/** The addresses that Node reserves for itself, and for each worker thread. */
const NODE_MEGABYTES = 1400;
const THREAD_MEGABYTES = 300;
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

/** Even with the flag, an instance reserves all that it may grow to. This is that size. */
export const instanceMegabytes =
  limit === Infinity
    ? Infinity
    : Math.floor(Math.min(Math.max((limit - NODE_MEGABYTES) / 20, 32), 2048));

/** The threads that fit beside the six instances of the main one, with two instances each. */
export const threadsThatFit =
  limit === Infinity
    ? Infinity
    : Math.floor(
        (limit - NODE_MEGABYTES - 6 * instanceMegabytes) /
          (2 * instanceMegabytes + THREAD_MEGABYTES),
      );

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
      `--wasm-max-mem-pages=${16 * instanceMegabytes}`,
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
      process.exit(status ?? 3);
    }),
  );
}
