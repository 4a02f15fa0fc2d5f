// The two commands that list: pairs and zeros.

import type { Command } from 'commander';
import { pairs, zeros } from '../../index.js';
import { parseInteger } from '../../text/number.js';
import { finish, oneSeriesOf, type SharedOptions, workOf } from '../options.js';
import { writeLines, writeTo } from '../output.js';
import { showProgress } from '../progress.js';

function* pairLines(N: bigint, found: Iterable<bigint[]>): Generator<string> {
  let count = 0;
  for (const [h, k] of found) {
    if (++count % 1024 === 0) showProgress(Number(h) / Number(N / 2n));
    yield `${h} ${k}`;
  }
}

async function listPairs(text: string, options: SharedOptions): Promise<void> {
  const N = parseInteger(text);
  const found = pairs(N, oneSeriesOf(options).set.primes);
  await writeTo(options.output, (write) => writeLines(write, pairLines(N, found)));
}

async function listZeros(options: SharedOptions): Promise<void> {
  const { primes } = oneSeriesOf(options).set;
  await writeTo(options.output, (write) =>
    writeLines(write, zeros(primes, workOf(options, showProgress)).map(String)),
  );
}

export function addLists(program: Command): void {
  const pairsCommand = program
    .command('pairs')
    .description('list the pairs h k of N, one a line')
    .argument('<N>');
  finish(pairsCommand, ['primes', 'output'], ['100 -p 7', '1e100 -p ..100 | head']).action(
    listPairs,
  );
  const zerosCommand = program.command('zeros').description('list every N that has no pair');
  finish(zerosCommand, ['primes', 'output', 'maxSeconds'], ['-p 5,7', '-p ..31']).action(listZeros);
}
