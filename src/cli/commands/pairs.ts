import type { Command } from 'commander';
import { request, RowPrinter, TWO_TO_64 } from '../../api/index.js';
import type { Bytes } from '../formats/encoders.js';
import { writeText } from '../formats/names.js';
import { leastCount } from '../formats/size.js';
import { finish, oneSeriesOf, parseNatural, type SharedOptions } from '../options.js';
import { isTerminal, type Write } from '../output/write.js';
import { showProgress } from '../progress.js';
import { checkSumOf, integerOf } from '../words.js';

/** The kernel prints what fits 64 bits, unless it is to line up on a terminal. */
function printerFor(N: bigint, isAligned: boolean): (parts: BigUint64Array) => Bytes {
  if (N < TWO_TO_64 && !isAligned) {
    const printer = new RowPrinter(['', ' ', '\n']);
    return (parts) => {
      const partners = new BigUint64Array(parts.length);
      for (let i = 0; i < parts.length; i++) partners[i] = BigInt.asUintN(64, N - parts[i]);
      return printer.print(parts, [partners]);
    };
  }
  const left = isAligned ? Math.min(String(N / 2n).length, 12) : 0;
  const right = isAligned ? String(N).length : 0;
  return (parts) =>
    Array.from(parts, (h) => `${String(h).padStart(left)} ${String(N - h).padStart(right)}\n`).join(
      '',
    );
}

async function pairs(
  text: string,
  options: SharedOptions & { limit?: number; from?: bigint },
): Promise<void> {
  const N = integerOf(text);
  const { limit = Infinity, from = 0n } = options;
  const { set } = oneSeriesOf(options);
  checkSumOf(text, N);
  const search = request.parts(N, set, options.from);
  const print = printerFor(N, isTerminal(options.output));
  // Long rows go a few at a time, so that the first ones come soon.
  const rows = Math.ceil(2 ** 17 / (String(N).length + 16));
  async function produce(write: Write): Promise<void> {
    let count = 0;
    for (;;) {
      const batch = search.nextBigints();
      if (!batch) return;
      const parts = batch.subarray(0, limit - count);
      const searched =
        parts.length > 0 ? Number(parts[0] - from) / Number(N / 2n - from) : search.fraction;
      showProgress(Math.max(searched, count / limit));
      // An empty batch is written too, since signals are handled between writes.
      for (let at = 0; at === 0 || at < parts.length; at += rows)
        await write(print(parts.subarray(at, at + rows)));
      count += parts.length;
      if (count === limit) return;
    }
  }
  function leastBytes(): number {
    if (from > 1n) return 0;
    const lines = Math.min(leastCount(set)(Number(N)), limit);
    // The larger part is at least N/2. Beside it are a digit, a space and the end of the line.
    return lines * (String(N / 2n).length + 3);
  }
  await writeText(options.output, produce, { leastBytes });
}

export function addPairs(program: Command): void {
  const command = program
    .command('pairs')
    .description('list the pairs h k of N, one a line')
    .argument('<N>')
    .option('--from <H>', 'only the pairs whose smaller part is at least H', (text) =>
      parseNatural('--from', text),
    )
    .option('--limit <K>', 'only the first K pairs, which have the smallest h', (text) =>
      Number(parseNatural('--limit', text)),
    );
  finish(
    command,
    ['primes', 'output', 'progress'],
    ['100 -p 7', '100 -p goldbach', '1e18 -p goldbach --limit 1', '1e100 -p ..100 --limit 10'],
  ).action(pairs);
}
