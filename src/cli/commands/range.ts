import { type Command, Option } from 'commander';
import {
  type Chunk,
  complete,
  request,
  type Shard,
  type Stream,
  type Sum,
} from '../../api/index.js';
import { evenWindow } from '../../text/series.js';
import { detailNames, withDetail } from '../formats/detail.js';
import { type Encoder, encoderFor } from '../formats/encoders.js';
import { chooseFormat, type FormatOptions, FORMATS } from '../formats/names.js';
import { leastCount, rangeBytes, typicalCount } from '../formats/size.js';
import { columnNames } from '../formats/text.js';
import { costOf, longestOf, printEstimate, runnerOf } from '../jobs.js';
import { admit } from '../limit.js';
import {
  boundsOf,
  finish,
  FROM_HELP,
  LONG_JOB,
  seriesOf,
  shardOfWindow,
  type SharedOptions,
} from '../options.js';
import { type Write, writeTo } from '../output/write.js';
import { showProgress } from '../progress.js';

interface RangeOptions extends SharedOptions, FormatOptions {
  detail?: boolean;
}

/** The measured time to format a byte and hand it to the system. */
const BYTE_SECONDS = 5e-10;

/** Writes the streams side by side. Their chunks need not line up. */
async function writeRows(
  write: Write,
  encoder: Encoder,
  from: bigint,
  streams: AsyncIterator<Chunk<Sum>, void>[],
): Promise<void> {
  const unwritten: BigUint64Array[] = streams.map(() => new BigUint64Array(0));
  for (;;) {
    for (const [i, stream] of streams.entries()) {
      if (unwritten[i].length > 0) continue;
      const next = await stream.next();
      if (next.done) return;
      unwritten[i] = next.value.values as BigUint64Array;
    }
    const rows = Math.min(1 << 15, ...unwritten.map(({ length }) => length));
    const columns = unwritten.map((values) => values.subarray(0, rows));
    for (const bytes of encoder.encode(from, columns)) await write(bytes);
    for (const [i, values] of unwritten.entries()) unwritten[i] = values.subarray(rows);
    from += 2n * BigInt(rows);
  }
}

async function range(from: string, to: string | undefined, options: RangeOptions): Promise<void> {
  const window = evenWindow(...boundsOf(from, to, 0n));
  const series = seriesOf(options);
  const format = chooseFormat(options);
  const details = options.detail ? detailNames(format, series) : [];
  const plain = encoderFor(format, ['N', ...columnNames('g', series), ...details], window.last);
  const encoder = options.detail ? withDetail(plain, series) : plain;
  const { first, last } = shardOfWindow(window, options.shard);
  // For the size of the output: n is N/2 and m(n) about N/6, and a remainder counts as one digit.
  const detailAt = (N: number): number[] => details.map((_, i) => [N / 2, 0, N / 6 - 1][i] ?? 0);
  function bytesBy(model: typeof leastCount): number {
    const counts = series.map(({ set }) => model(set));
    return rangeBytes(encoder, first, last, (N) => [
      N,
      ...counts.map((at) => at(N)),
      ...detailAt(N),
    ]);
  }
  function plansOf(shard?: Shard): Stream[] {
    const own = shardOfWindow(window, shard);
    if (own.first > own.last) return [];
    return series.map(({ set }) => complete(request.gChunks(own.first, own.last, set, true)));
  }
  // The series run side by side, and the limit is for each.
  const longest = (some: Stream[]): number => longestOf(options, some, 1 / series.length);
  const plans = plansOf(options.shard);
  const load = { seconds: longest(plans), ofShard: (shard: Shard) => longest(plansOf(shard)) };
  if (options.estimate) {
    const cost = costOf(options, plans, bytesBy(typicalCount), 1 / series.length);
    return printEstimate(
      { ...cost, seconds: cost.seconds + cost.bytes * BYTE_SECONDS },
      load,
      options,
    );
  }
  admit(load, options);
  const fractions = series.map(() => 0);
  const runners = series.map((_, i) =>
    runnerOf(
      options,
      (fraction) => {
        fractions[i] = fraction;
        showProgress(fractions.reduce((x, y) => x + y) / series.length);
      },
      1 / series.length,
    ),
  );
  const streams = plans.map((plan, i) => runners[i].stream(plan));
  async function produce(write: Write): Promise<void> {
    // Only the first shard has the header, so that the shards joined are the whole output.
    if ((options.shard?.index ?? 1n) === 1n)
      await write(encoder.header((window.last - window.first) / 2n + 1n));
    if (streams.length > 0) await writeRows(write, encoder, first, streams);
  }
  await writeTo(options.output, produce, () => bytesBy(leastCount));
}

export function addRange(program: Command): void {
  const command = program
    .command('range')
    .description('print N and g for every even N from FROM to TO')
    .argument('<FROM>', FROM_HELP)
    .argument('[TO]', 'the last N')
    .addOption(
      new Option(
        '--format <F>',
        "by default from -o's extension, else csv, or columns on a terminal",
      ).choices(FORMATS),
    )
    .option('--detail', 'add the columns n, δ₃(n), m(n) and δ_p(m(n))');
  finish(
    command,
    [...LONG_JOB, 'shard'],
    ['100 -p 7', '1 100 -p 5 -p 7 --detail', '2 1e7 -p goldbach -o comet.npy'],
  ).action(range);
}
