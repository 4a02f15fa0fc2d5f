import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, scratch, start } from '../support/command.js';
import known from '../support/known-values.json';

const cwd = scratch();
const LINE = /^coprime-pairs: \d[\d.e-]*%, about [\d.]+ \w+ left\n$/;

test.each([
  'count 2e13 -p goldbach --max-seconds inf',
  'range 1e13 -p 7 --format raw -o /dev/null',
  'zeros -p goldbach --to 1e12',
  'pairs 1e13 -p goldbach -o /dev/null',
])('%s --progress soon writes a plain line', async (line) => {
  const child = start(`${line} --progress`);
  const [text] = await once(child.stderr, 'data');
  child.kill();
  expect(String(text)).toMatch(LINE);
});

test('a log ends by saying so', () => {
  expect(run('count 100 -p 7 --progress')).toMatchObject({
    stdout: '6\n',
    stderr: 'coprime-pairs: 100%, done\n',
  });
});

test('a job with no terminal outlives a hang-up', async () => {
  const child = start('count 100 1e10 2e10 -p goldbach --threads 1 --progress -o g.txt', { cwd });
  await once(child.stderr, 'data');
  child.kill('SIGHUP');
  expect(await child.ended).toEqual([0, null]);
  expect(readFileSync(join(cwd, 'g.txt'), 'utf8')).toContain(`6\n${known.oeis.A065577[9]}\n`);
});
