import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cpuQuota, groupLimit, memoryRoom } from '../../src/cli/resources.js';
import { scratch } from '../support/command.js';

const folder = scratch();

test.each([
  [
    'version 2',
    '0::/a/b',
    {
      'a/cpu.max': '150000 100000',
      'a/b/cpu.max': 'max 100000',
      'a/memory.max': 'max',
      'a/b/memory.max': '5000',
    },
    [1.5, 5000],
  ],
  [
    'version 1',
    '3:cpu,cpuacct:/a\n4:memory:/outside',
    {
      'cpu/a/cpu.cfs_quota_us': '300000',
      'cpu/a/cpu.cfs_period_us': '100000',
      'cpu/cpu.cfs_quota_us': '-1',
      'cpu/cpu.cfs_period_us': '100000',
      'memory/memory.limit_in_bytes': '7000',
    },
    [3, 7000],
  ],
  [
    'what is in use, less the cache, under memory.high',
    '0::/a/b',
    {
      'a/memory.max': '9000',
      'a/memory.high': '8000',
      'a/memory.current': '7000',
      'a/memory.stat': 'anon 4000\nfile 3000\ninactive_file 1500\nactive_file 500',
      'a/b/memory.max': '6000',
      'a/b/memory.high': 'max',
      'a/b/memory.current': '1000',
    },
    [Infinity, 3000],
  ],
  [
    'what is in use, in version 1',
    '4:memory:/',
    {
      'memory/memory.limit_in_bytes': '7000',
      'memory/memory.usage_in_bytes': '5000',
      'memory/memory.stat': 'inactive_file 10\ntotal_inactive_file 1000',
    },
    [Infinity, 3000],
  ],
  ['a full group', '0::/', { 'memory.high': '10', 'memory.current': '20' }, [Infinity, 0]],
  ['no limit', '0::/', {}, [Infinity, Infinity]],
])('control groups, %s', (name, groups, files, expected) => {
  const root = join(folder, name);
  for (const [path, text] of [['../../../proc/self/cgroup', groups], ...Object.entries(files)]) {
    const file = join(root, 'sys/fs/cgroup', path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${text}\n`);
  }
  const [cores, bytes] = expected;
  expect(groupLimit('cpu', cpuQuota, root)).toEqual(cores);
  expect(groupLimit('memory', memoryRoom, root)).toEqual(bytes);
});
