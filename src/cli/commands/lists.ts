// The two commands that list: pairs and zeros.

import type { Command } from 'commander';
import { checkSum, pairsOf, planZeros } from '../../engine/index.js';
import { parseInteger } from '../../text/number.js';
import { writeText } from '../formats/names.js';
import { leastCount } from '../formats/size.js';
import { runInTurn } from '../jobs.js';
import { finish, LONG_JOB, oneSeriesOf, type SharedOptions } from '../options.js';
import { isTerminal, writeLines } from '../output/write.js';
import { showProgress } from '../progress.js';

function* pairLines(N: bigint, found: Iterable<bigint[]>, isAligned: boolean): Generator<string> {
  const [left, right] = isAligned
    ? [Math.min(String(N / 2n).length, 12), String(N).length]
    : [0, 0];
  let count = 0;
  for (const [h, k] of found) {
    if (++count % 1024 === 0) showProgress(Number(h) / Number(N / 2n));
    yield `${String(h).padStart(left)} ${String(k).padStart(right)}`;
  }
}

async function listPairs(text: string, options: SharedOptions): Promise<void> {
  const N = parseInteger(text);
  checkSum('N', N);
  const { set } = oneSeriesOf(options);
  const lines = pairLines(N, pairsOf(set, N), isTerminal(options.output));
  const leastBytes = (): number => leastCount(set)(Number(N)) * (String(N / 2n).length + 3);
  await writeText(options.output, (write) => writeLines(write, lines), { leastBytes });
}

async function listZeros(options: SharedOptions): Promise<void> {
  await runInTurn(options, [planZeros(oneSeriesOf(options).set)], 200, ([run]) =>
    writeText(options.output, async (write) => writeLines(write, (await run()).map(String)), {
      isOneColumn: true,
    }),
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
  finish(zerosCommand, LONG_JOB, ['-p 5,7', '-p ..31']).action(listZeros);
}
