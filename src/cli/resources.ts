// The cores and the memory that this process really has, in a container or a batch job too.

import { readFileSync } from 'node:fs';
import { availableParallelism, freemem, totalmem } from 'node:os';

/** More workspace than this makes no job quicker, for each thread. */
const USEFUL_MEGABYTES = 1536;
const MAX_MEGABYTES = 3072;
const MIN_MEGABYTES = 8;
const NODE_MEGABYTES = 40;

/** A line of /proc/self/cgroup. It captures the controllers, which version 2 leaves empty, and the path. */
const MEMBERSHIP = /^\d+:([^:]*):(.*)$/;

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
    const [, controllers, path] = MEMBERSHIP.exec(line) ?? [];
    if (path === undefined || (controllers && !controllers.split(',').includes(controller)))
      continue;
    const names = path.split('/').filter(Boolean);
    for (let depth = 0; depth <= names.length; depth++) {
      const limit = limitIn(
        [`${root}/sys/fs/cgroup`, controllers && controller, ...names.slice(0, depth)].join('/'),
      );
      if (limit >= 0) least = Math.min(least, limit);
    }
  }
  return least;
}

export function cpuQuota(folder: string): number {
  const text =
    read(`${folder}/cpu.max`) ||
    `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
  const [quota, period] = text.split(' ').map(Number);
  return quota > 0 ? quota / period : Infinity;
}

/** The bytes that a group has left below its limits. Its cache of files would be released, so counts as free. */
export function memoryRoom(folder: string): number {
  const bytes = (name: string): number => parseInt(read(`${folder}/memory.${name}`));
  const limits = ['max', 'high', 'limit_in_bytes'].map(bytes).filter((limit) => limit >= 0);
  if (limits.length === 0) return Infinity;
  const stat = read(`${folder}/memory.stat`);
  // Version 1 counts the groups below this one only in its totals.
  const prefix = stat.includes('total_') ? 'total_' : '';
  const lists = stat.matchAll(new RegExp(`^${prefix}(?:in)?active_file (\\d+)$`, 'gm'));
  const cached = Array.from(lists).reduce((total, [, size]) => total + Number(size), 0);
  const used = Math.max((bytes('current') || bytes('usage_in_bytes') || 0) - cached, 0);
  return Math.max(Math.min(...limits) - used, 0);
}

let threads: number | undefined;
let megabytes: number | undefined;

export function defaultThreads(): number {
  threads ??= Math.min(availableParallelism(), Math.ceil(groupLimit('cpu', cpuQuota)));
  return threads;
}

/** Half of what is free, less what Node itself takes. macOS counts its caches as used. */
export function defaultMegabytes(): number {
  if (megabytes !== undefined) return megabytes;
  const freeOnMachine = process.platform === 'linux' ? freemem() : totalmem() / 2;
  const freeBytes = Math.min(freeOnMachine, groupLimit('memory', memoryRoom));
  const half = freeBytes / 2 ** 20 / 2;
  const spare = Math.max(half - NODE_MEGABYTES, MIN_MEGABYTES);
  megabytes = Math.min(spare, USEFUL_MEGABYTES * defaultThreads(), MAX_MEGABYTES);
  return megabytes;
}
