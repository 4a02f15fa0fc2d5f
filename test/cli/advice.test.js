// Advice is tested by following it.

import { expect, test } from 'vitest';
import { output } from '../support/command.js';
import { brute } from '../support/expected.js';
import { runInProcess } from '../support/in-process.js';

const refusal = async (line) => (await runInProcess(line.split(' '))).message;

test.each([
  ['count 1e14 -p goldbach', ' --shard 1/5'],
  ['count 1e14 -p goldbach --format csv', ''],
  ['range 1e11 -p goldbach', ''],
  ['verify 1e8 -p 7', ''],
  ['zeros -p goldbach --to 4e18', ''],
])('%s%s says that it would be refused, and names shards that fit', async (job, shard) => {
  const message = await refusal(job + shard);
  expect(output(`${job}${shard} --estimate`)).toContain(`would be refused: ${message}`);
  const [, count, flag = ''] = /--shard 1\/(\d+) up to \S+ [\d/]+(?:, each with (\S+))?$/.exec(
    message,
  );
  expect(message.includes('in place of 5')).toBe(shard !== '');
  for (const index of [Math.ceil(count / 3), count])
    expect(output(`${job} --shard ${index}/${count} ${flag} --estimate`)).not.toContain('refused');
});

test('--no-hardest is offered where it is enough', async () => {
  const job = 'zeros -p goldbach --to 5e12';
  expect(await refusal(job)).toMatch(/add --no-hardest, which brings it to [\d.]+ minutes$/);
  expect(output(`${job} --no-hardest --estimate`)).not.toContain('refused');
});

test.each([
  ['3', []],
  ['7#', [5, 7]],
  ['golbach', 'goldbach'],
])('-p %s leads to what was meant', async (text, primes) => {
  const [, better] = /-p ([^ ?]+)\??$/.exec(await refusal(`count 100 -p ${text}`));
  // Goldbach's count for 100 is OEIS A045917's.
  expect(output(`count 100 -p ${better}`)).toBe(
    `${text === 'golbach' ? 6 : brute(100, 1, primes)[0]}\n`,
  );
});

const LONG_NAME = `${'sums-'.repeat(9)}2026.csv`;

test.each([
  ['count sums.csv -p 7', '; to read the sums from a file, write --input sums.csv'],
  [`count ${LONG_NAME} -p 7`, `; to read the sums from a file, write --input ${LONG_NAME}`],
  ['range 100 g.csv -p 7', '; name the output file with -o g.csv'],
  ['count 100 -p 5 7', 'got 7; a set of primes is written with commas, as in -p 5,7'],
  ['explain -p 5 7', 'got 7; a set of primes is written with commas, as in -p 5,7'],
  ['pairs -p 5 7', 'got 7; a set of primes is written with commas, as in -p 5,7'],
  ['count 7 -p 5', 'got 7'],
  ['count 7.e0 -p 5', 'got 7'],
  ['range --from 2 --to 100 -p 7', '; give the bounds as arguments, as in range 2 1000'],
  ['range 100 --upto --to 100 -p 7', "unknown option '--upto'"],
  ['zeros -p goldbach', 'search up to a bound with --to N'],
  ['zeros -p goldbach --to 2**64', '--to must be below 2^64; got 18446744073709551616'],
])('the refusal of %s ends in its own advice', async (line, ending) => {
  expect((await refusal(line)).slice(-ending.length)).toBe(ending);
});
