import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cpuQuota, groupLimit, memoryQuota } from '../../src/cli/resources.js';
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
  ['no limit', '0::/', {}, [Infinity, Infinity]],
])('control groups, %s', (name, groups, files, expected) => {
  const root = join(folder, name);
  for (const [path, text] of [['../../../proc/self/cgroup', groups], ...Object.entries(files)]) {
    const file = join(root, 'sys/fs/cgroup', path);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${text}\n`);
  }
  expect([groupLimit('cpu', cpuQuota, root), groupLimit('memory', memoryQuota, root)]).toEqual(
    expected,
  );
});
