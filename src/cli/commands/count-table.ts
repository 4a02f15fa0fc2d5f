// count, where it prints N and g as a table: for an input file, or in a format that was asked for.

import {
  codeOf,
  complete,
  halves,
  type Plan,
  type PrimeSet,
  request,
  type Sum,
  TWO_TO_64,
  WORK_LIMIT,
} from '../../api/index.js';
import type { Series } from '../../text/series.js';
import { type Encoder, encoderFor } from '../formats/encoders.js';
import { chooseFormat, type FormatOptions } from '../formats/names.js';
import { columnNames } from '../formats/text.js';
import type { LayoutOptions } from '../input/hints.js';
import type { Batch } from '../input/sums.js';
import { type Cost, costOf, limits, longestOf, printEstimate, runnerOf } from '../jobs.js';
import { admit, type Load } from '../limit.js';
import type { SharedOptions } from '../options.js';
import { type Write, writeTo } from '../output/write.js';
import { note, showProgress, showRows } from '../progress.js';

export interface CountOptions extends SharedOptions, FormatOptions, LayoutOptions {
  input?: string;
}

/** Fewer sums than this are shared among threads one by one, since any could be most of the work. */
const MIN_LIST_LENGTH = 64;
/** The measured time to read a row and write its result. */
const ROW_SECONDS = 2e-7;

/** The sums as 64-bit integers, or undefined if one of them does not fit. */
function asU64(sums: Sum[]): BigUint64Array | undefined {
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

function countList(
  list: BigUint64Array,
  set: PrimeSet,
  options: CountOptions,
  onProgress: (fraction: number) => void,
): Promise<BigUint64Array> {
  const runner = runnerOf(options, onProgress);
  return runner.run(request.gMany(list, set, limits(options))) as Promise<BigUint64Array>;
}

async function countEach(
  sums: Sum[],
  set: PrimeSet,
  options: CountOptions,
  onProgress: (fraction: number) => void,
): Promise<bigint[]> {
  const values: bigint[] = [];
  for (const N of sums.map(BigInt)) {
    const runner = runnerOf(options, (fraction) =>
      onProgress((values.length + fraction) / sums.length),
    );
    values.push(await runner.run(request.shard(N, set, options.shard)));
  }
  return values;
}

/** Few sums, wide ones and shards are counted one by one, and the rest as a list. */
function isListed(
  list: BigUint64Array | undefined,
  { shard }: CountOptions,
): list is BigUint64Array {
  return list !== undefined && list.length > MIN_LIST_LENGTH && shard === undefined;
}

function plansOf(sums: Sum[], series: Series[], options: CountOptions): Plan<unknown>[] {
  const list = asU64(sums);
  return series.flatMap(({ set }): Plan<unknown>[] =>
    isListed(list, options)
      ? [complete(request.gMany(list, set, limits(options)))]
      : sums.map((N) => complete(request.shard(BigInt(N), set, options.shard))),
  );
}

/** The limit is for each plan of a batch. Shards count each sum by itself, and the largest takes longest. */
function batchLoad(
  sums: Sum[],
  plans: Plan<unknown>[],
  series: Series[],
  options: CountOptions,
): Load {
  const largest = sums.reduce((x, y) => (y > x ? y : x), 2);
  return {
    seconds: longestOf(options, plans),
    ofShard: (shard) => longestOf(options, plansOf([largest], series, { ...options, shard })),
  };
}

/** It reads all the input, since any row could be most of the work. */
async function tableCost(
  batches: AsyncIterable<Batch> | Batch[],
  series: Series[],
  encoder: Encoder,
  options: CountOptions,
): Promise<[Cost, Load]> {
  const total = { seconds: 0, megabytes: 0, bytes: 0 };
  let worst: Load = { seconds: 0 };
  for await (const { sums } of batches) {
    const plans = plansOf(sums, series, options);
    const load = batchLoad(sums, plans, series, options);
    if (load.seconds > worst.seconds) worst = load;
    const { seconds, megabytes } = costOf(options, plans, 0);
    total.seconds += seconds + ROW_SECONDS * sums.length;
    total.megabytes = Math.max(total.megabytes, megabytes);
    for (const N of sums)
      total.bytes += encoder.rowBytes([
        String(N).length,
        ...series.map(() => Math.max(String(N).length - 1, 1)),
      ]);
  }
  return [total, worst];
}

/** N and g as a table. */
export async function countTable(
  batches: AsyncIterable<Batch> | Batch[],
  series: Series[],
  options: CountOptions,
): Promise<void> {
  const format = chooseFormat(options);
  const encoder = encoderFor(format, ['N', ...columnNames('g', series)], 10n ** 9n);
  if (options.estimate) {
    const [cost, load] = await tableCost(batches, series, encoder, options);
    return printEstimate(cost, load, options);
  }
  let rows = 0;
  // The fraction of the input that the batches so far have held.
  let before = 0;

  async function writeBatch(write: Write, { sums, fraction }: Batch): Promise<void> {
    if (sums.length === 0) return;
    const list = asU64(sums);
    const columns: (BigUint64Array | bigint[])[] = [];
    const onProgress = (ofSeries: number): void => {
      if (fraction === undefined) showRows(rows);
      else
        showProgress(before + ((fraction - before) * (columns.length + ofSeries)) / series.length);
    };
    for (const { set } of series) {
      const counting = isListed(list, options)
        ? countList(list, set, options, onProgress)
        : countEach(sums, set, options, onProgress);
      columns.push(await counting);
    }
    if (rows === 0) await write(encoder.header(0n));
    const pieces = list
      ? encoder.encode(
          list,
          columns.map((values) => new BigUint64Array(values)),
        )
      : sums.map((N, i) => encoder.encodeRow([BigInt(N), ...columns.map((values) => values[i])]));
    for (const bytes of pieces) await write(bytes);
    rows += sums.length;
    before = fraction ?? 0;
  }

  await writeTo(options.output, async (write, isOwnFile) => {
    if (format === 'npy' && !isOwnFile)
      throw new RangeError('npy begins with the number of rows, so give -o FILE, or use raw');
    for await (const batch of batches) {
      await writeBatch(write, batch).catch((error: unknown) => {
        const { sums, onFault } = batch;
        if (onFault && error instanceof RangeError) return onFault(error);
        // `admit` refuses the batch again, and its message also says how many shards would fit.
        if (codeOf(error) === WORK_LIMIT)
          admit(batchLoad(sums, plansOf(sums, series, options), series, options), options);
        throw error;
      });
    }
    if (rows === 0) note('the input holds no rows of data');
    if (rows === 0 || format === 'npy')
      await write(encoder.header(BigInt(rows)), isOwnFile ? 0 : undefined);
  });
}
