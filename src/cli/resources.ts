// The cores and the memory that this process really has, in a container or a batch job too.

import { readFileSync } from 'node:fs';
import { availableParallelism, freemem, totalmem } from 'node:os';

/** More workspace than this makes no job quicker, for each thread. */
const USEFUL_MEGABYTES = 1536;
const MOST_MEGABYTES = 3072;

function read(path: string): string {
  try {
    return readFileSync(path, 'latin1').trim();
  } catch {
    return '';
  }
}

/** The least limit on this process's control group and those above it, in either version. */
export function groupLimit(
  controller: string,
  limitIn: (folder: string) => number,
  root = '',
): number {
  let least = Infinity;
  for (const line of read(`${root}/proc/self/cgroup`).split('\n')) {
    const [, controllers, path] = /^\d+:([^:]*):(.*)$/.exec(line) ?? [];
    if (path === undefined || (controllers && !controllers.split(',').includes(controller)))
      continue;
    const names = path.split('/').filter(Boolean);
    for (let depth = 0; depth <= names.length; depth++) {
      const limit = limitIn(
        [`${root}/sys/fs/cgroup`, controllers && controller, ...names.slice(0, depth)].join('/'),
      );
      if (limit > 0) least = Math.min(least, limit);
    }
  }
  return least;
}

export function cpuQuota(folder: string): number {
  const text =
    read(`${folder}/cpu.max`) ||
    `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
  const [quota, period] = text.split(' ').map(Number);
  return quota / period;
}

export function memoryQuota(folder: string): number {
  return Number(read(`${folder}/memory.max`) || read(`${folder}/memory.limit_in_bytes`));
}

let threads: number | undefined;
let megabytes: number | undefined;

export function usualThreads(): number {
  return (threads ??= Math.min(availableParallelism(), Math.ceil(groupLimit('cpu', cpuQuota))));
}

/** Half of what is free, less Node's own share. macOS counts its caches as used. */
export function usualMegabytes(): number {
  const free = (): number => (process.platform === 'linux' ? freemem() : totalmem() / 2);
  return (megabytes ??= Math.min(
    Math.max(Math.min(free(), groupLimit('memory', memoryQuota)) / 2 ** 21 - 40, 8),
    USEFUL_MEGABYTES * usualThreads(),
    MOST_MEGABYTES,
  ));
}
