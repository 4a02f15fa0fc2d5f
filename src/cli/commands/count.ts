import { type Command, Option } from 'commander';
import { checkSum, TWO_TO_64 } from '../../api/arguments.js';
import { checkSums } from '../../api/many.js';
import { type Portion, whole } from '../../api/portion.js';
import type { PrimeSet } from '../../api/prime-set.js';
import { portionSeconds } from '../../api/value.js';
import { countShared, listShared } from '../../parallel/compute.js';
import { parseInteger } from '../../text/number.js';
import type { Series } from '../../text/series.js';
import { finish, jobOf, seriesOf, shardOf, type SharedOptions } from '../options.js';
import { writeTo } from '../output.js';
import { showProgress, stepProgress } from '../progress.js';
import { chooseFormat, columnNames, header, rowFormatter, TABLE_FORMATS } from '../table.js';

interface CountOptions extends SharedOptions {
  input?: string;
  column?: string;
  format?: (typeof TABLE_FORMATS)[number];
}

function portionOf(N: bigint, { shard }: CountOptions): Portion {
  const all = whole(N);
  return { ...all, ...shardOf(all.end, shard) };
}

async function countArguments(
  texts: string[],
  series: Series[],
  options: CountOptions,
): Promise<void> {
  const sums = texts.map(parseInteger);
  for (const N of sums) checkSum('N', N);
  const counts = sums.flatMap((N) =>
    series.map(({ set, label }) => ({ N, set, label, portion: portionOf(N, options) })),
  );
  jobOf(options).watch.admit(
    counts.reduce((total, { set, N, portion }) => total + portionSeconds(set, N, portion), 0),
  );
  await writeTo(options.output, async (write) => {
    for (const [i, { N, set, label, portion }] of counts.entries()) {
      const value = await countShared(
        jobOf(options, stepProgress(i, counts.length)),
        set,
        N,
        portion,
      );
      await write(series.length === 1 ? `${value}\n` : `g(${N}, ${label}) = ${value}\n`);
    }
  });
}

async function countBatch(
  sums: bigint[],
  set: PrimeSet,
  options: CountOptions,
  onProgress: (fraction: number) => void,
): Promise<ArrayLike<bigint>> {
  // A few sums are better shared one by one, since any of them could be most of the work.
  if (sums.length > 64 && options.shard === undefined && sums.every((N) => N < TWO_TO_64)) {
    return (await listShared(jobOf(options, onProgress), set, checkSums(sums))) as BigUint64Array;
  }
  const values: bigint[] = [];
  for (const N of sums) {
    const job = jobOf(options, (fraction) => onProgress((values.length + fraction) / sums.length));
    values.push(await countShared(job, set, N, portionOf(N, options)));
  }
  return values;
}

async function countInput(path: string, series: Series[], options: CountOptions): Promise<void> {
  const { readSums } = await import('../input/sums.js');
  const format = chooseFormat(TABLE_FORMATS, options.format, options.output);
  const names = ['N', ...columnNames('g', series)];
  const formatRow = rowFormatter(format, names);
  await writeTo(options.output, async (write) => {
    let start = header(format, names);
    let before = 0;
    for await (const { sums, fraction } of readSums(path, options.column)) {
      const columns: ArrayLike<bigint>[] = [];
      const onProgress = (part: number): void => {
        if (fraction !== undefined)
          showProgress(before + ((fraction - before) * (columns.length + part)) / series.length);
      };
      for (const { set } of series) columns.push(await countBatch(sums, set, options, onProgress));
      await write(
        start + sums.map((N, i) => formatRow([N, ...columns.map((values) => values[i])])).join(''),
      );
      [start, before] = ['', fraction ?? 0];
    }
    await write(start);
  });
}

async function count(texts: string[], options: CountOptions): Promise<void> {
  const path = options.input ?? (texts.join() === '-' ? texts.pop() : undefined);
  if ((path === undefined) === (texts.length === 0))
    throw new RangeError('give the sums N, or --input FILE, but not both');
  if (path === undefined && (options.column ?? options.format) !== undefined)
    throw new RangeError('--column and --format go with --input');
  const series = seriesOf(options);
  return path === undefined
    ? countArguments(texts, series, options)
    : countInput(path, series, options);
}

export function addCount(program: Command): void {
  const command = program
    .command('count')
    .description('print g for each N')
    .argument('[N...]', 'even sums')
    .option(
      '-i, --input <FILE>',
      'read N from a list or a table, and print N and g; - for standard input',
    )
    .option(
      '--column <C>',
      'the column of N, by name or from 1 (default: the one named N, or the only one)',
    )
    .addOption(
      new Option('--format <F>', 'of the table that --input prints').choices(TABLE_FORMATS),
    );
  finish(
    command,
    ['primes', 'output', 'threads', 'shard', 'maxSeconds'],
    ['100 -p 7', "1e10 '2^32' -p ..1e5", '--input sums.csv --column N -p 5,7'],
  ).action(count);
}
