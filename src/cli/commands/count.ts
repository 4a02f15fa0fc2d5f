import { type Command, Option } from 'commander';
import {
  checkSum,
  halves,
  planCount,
  planList,
  type Portion,
  type PrimeSet,
  sumList,
  andThen,
  TWO_TO_64,
  whole,
} from '../../engine/index.js';
import { parseInteger } from '../../text/number.js';
import type { Series } from '../../text/series.js';
import { encoderFor } from '../formats/encoders.js';
import {
  chooseFormat,
  type FormatOptions,
  FORMATS,
  promiseOf,
  writeText,
} from '../formats/names.js';
import { columnNames } from '../formats/text.js';
import type { Batch, Sums } from '../input/sums.js';
import {
  finish,
  inTurn,
  LONG_JOB,
  seriesOf,
  shardOf,
  type SharedOptions,
  teamOf,
} from '../options.js';
import { type Write, writeTo } from '../output/write.js';
import { note, showProgress } from '../progress.js';

interface CountOptions extends SharedOptions, FormatOptions {
  input?: string;
  column?: string;
}

const NO_SUMS = 'give the sums N, or --input FILE, but not both';
/** Fewer sums than this are shared among threads one by one, since any could be most of the work. */
const SHORTEST_LIST = 64;

function portionOf(N: bigint, { shard }: CountOptions): Portion {
  const all = whole(N);
  return { ...all, ...shardOf(all.end, shard) };
}

async function countArguments(
  sums: bigint[],
  series: Series[],
  options: CountOptions,
): Promise<void> {
  const counts = sums.flatMap((N) => series.map(({ set, label }) => ({ N, set, label })));
  const runs = inTurn(
    options,
    counts.map(({ N, set }) => planCount(set, N, portionOf(N, options))),
  );
  await writeText(
    options.output,
    async (write) => {
      for (const [i, { N, label }] of counts.entries()) {
        const value = await runs[i]();
        await write(series.length === 1 ? `${value}\n` : `g(${N}, ${label}) = ${value}\n`);
      }
    },
    { isOneColumn: series.length === 1 },
  );
}

/** Nothing if one of the sums is too large for that. */
function asU64(sums: Sums): BigUint64Array | undefined {
  const array = new BigUint64Array(sums.length);
  const words = halves(array);
  for (let i = 0; i < sums.length; i++) {
    const N = sums[i];
    if (typeof N === 'number') {
      words[2 * i] = N;
      words[2 * i + 1] = N / 2 ** 32;
    } else if (N < TWO_TO_64) array[i] = N;
    else return undefined;
  }
  return array;
}

async function countEach(
  sums: Sums,
  set: PrimeSet,
  options: CountOptions,
  onProgress: (fraction: number) => void,
): Promise<bigint[]> {
  const values: bigint[] = [];
  for (const N of sums.map(BigInt)) {
    const team = teamOf(options, (fraction) =>
      onProgress((values.length + fraction) / sums.length),
    );
    values.push(await team.run(planCount(set, N, portionOf(N, options))));
  }
  return values;
}

/** N and g as a table. `onEmpty` says what no rows at all mean. */
async function countTable(
  batches: AsyncIterable<Batch> | Batch[],
  series: Series[],
  options: CountOptions,
  onEmpty?: () => void,
): Promise<void> {
  const format = chooseFormat(options);
  const encoder = encoderFor(format, ['N', ...columnNames('g', series)], 10n ** 9n);
  let [rows, before] = [0, 0];

  async function writeBatch(write: Write, { sums, fraction }: Batch): Promise<void> {
    const list = asU64(sums);
    const columns: (BigUint64Array | bigint[])[] = [];
    const onProgress = (part: number): void => {
      if (fraction !== undefined)
        showProgress(before + ((fraction - before) * (columns.length + part)) / series.length);
    };
    for (const { set } of series) {
      columns.push(
        list && list.length > SHORTEST_LIST && options.shard === undefined
          ? ((await teamOf(options, onProgress).run(
              andThen(sumList(list), (checked) => planList(set, checked)),
            )) as BigUint64Array)
          : await countEach(sums, set, options, onProgress),
      );
    }
    if (rows === 0) await write(encoder.header(0n));
    const pieces = list
      ? encoder.encode(
          list,
          columns.map((values) => new BigUint64Array(values)),
        )
      : sums.map((N, i) => encoder.encodeRow([BigInt(N), ...columns.map((values) => values[i])]));
    for (const bytes of pieces) await write(bytes);
    [rows, before] = [rows + sums.length, fraction ?? 0];
  }

  await writeTo(options.output, async (write, isOwnFile) => {
    if (format === 'npy' && !isOwnFile)
      throw new RangeError('npy begins with the number of rows, so give -o FILE, or use raw');
    for await (const batch of batches) await writeBatch(write, batch);
    if (rows === 0) onEmpty?.();
    if (rows === 0 || format === 'npy')
      await write(encoder.header(BigInt(rows)), isOwnFile ? 0 : undefined);
  });
}

async function count(texts: string[], options: CountOptions): Promise<void> {
  const named = options.input ?? (texts.join() === '-' ? texts.pop() : undefined);
  if (named !== undefined && texts.length > 0) throw new RangeError(NO_SUMS);
  const series = seriesOf(options);
  if (texts.length === 0) {
    const { readSums } = await import('../input/sums.js');
    return countTable(readSums(named ?? '-', options.column), series, options, () => {
      if (named === undefined)
        throw new RangeError('give the sums N as arguments, in a pipe, or with --input FILE');
      note('the input holds no rows of data');
    });
  }
  if (options.column !== undefined) throw new RangeError('--column goes with --input');
  const sums = texts.map(parseInteger);
  for (const N of sums) checkSum('N', N);
  const isTable = options.format ?? /^(npy|raw|bfile)$/.test(promiseOf(options.output) ?? '');
  return isTable
    ? countTable([{ sums, fraction: 1 }], series, options)
    : countArguments(sums, series, options);
}

export function addCount(program: Command): void {
  const command = program
    .command('count')
    .description('print g for each N')
    .argument('[N...]', 'even sums; with none, they are read from standard input')
    .option(
      '-i, --input <FILE>',
      'read N from a list or a table, and print N and g; - for standard input',
    )
    .option(
      '--column <C>',
      'the column of N, by name or from 1 (default: the one named N, or the only one)',
    )
    .addOption(
      new Option('--format <F>', 'print N and g as a table in this format').choices(FORMATS),
    );
  finish(
    command,
    [...LONG_JOB, 'shard'],
    ['100 -p 7', '1e10 "2**32" -p ..1e5', '--input sums.csv --column N -p 5,7'],
  ).action(count);
}
