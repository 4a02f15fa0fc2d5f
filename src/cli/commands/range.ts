import { type Command, Option } from 'commander';
import type { Chunk } from '../../api/types.js';
import { borrowedStream } from '../../parallel/compute.js';
import { parseInteger } from '../../text/number.js';
import { evenWindow } from '../../text/series.js';
import { finish, jobOf, seriesOf, shardOfWindow, type SharedOptions } from '../options.js';
import { isStandardOutput, type Write, writeTo } from '../output.js';
import { showProgress } from '../progress.js';
import { type Encoder, encoderFor, RANGE_FORMATS, type RangeFormat } from '../range-formats.js';
import { chooseFormat } from '../table.js';

interface RangeOptions extends SharedOptions {
  format?: RangeFormat;
  detail?: boolean;
}

/** Writes the streams side by side. Their chunks need not line up. */
async function writeRows(
  write: Write,
  encoder: Encoder,
  from: bigint,
  streams: AsyncIterator<Chunk<bigint>, void>[],
): Promise<void> {
  const unwritten: BigUint64Array[] = streams.map(() => new BigUint64Array(0));
  for (;;) {
    for (const [i, stream] of streams.entries()) {
      if (unwritten[i].length > 0) continue;
      const next = await stream.next();
      if (next.done) return;
      unwritten[i] = next.value.values;
    }
    const rows = Math.min(encoder.capacity(from), ...unwritten.map(({ length }) => length));
    await write(
      encoder.encode(
        from,
        unwritten.map((values) => values.subarray(0, rows)),
      ),
    );
    unwritten.forEach((values, i) => (unwritten[i] = values.subarray(rows)));
    from += 2n * BigInt(rows);
  }
}

async function range(from: string, to: string, options: RangeOptions): Promise<void> {
  const window = evenWindow(parseInteger(from), parseInteger(to));
  const series = seriesOf(options);
  const format = chooseFormat(RANGE_FORMATS, options.format, options.output);
  if (
    (format === 'npy' || format === 'raw') &&
    isStandardOutput(options.output) &&
    process.stdout.isTTY
  ) {
    throw new RangeError(`${format} is binary; add -o FILE or redirect the output`);
  }
  const encoder = encoderFor(
    format,
    series,
    (window.last - window.first) / 2n + 1n,
    options.detail === true,
  );
  const { first, last } = shardOfWindow(window, options.shard);
  const fractions = series.map(() => 0);
  const jobs = series.map((_, i) =>
    jobOf(options, (fraction) => {
      fractions[i] = fraction;
      showProgress(fractions.reduce((x, y) => x + y) / series.length);
    }),
  );
  const streams =
    first > last ? [] : series.map(({ set }, i) => borrowedStream(jobs[i], set, first, last));
  await writeTo(options.output, async (write) => {
    // Only the first shard has the header, so that the shards joined are the whole output.
    if ((options.shard?.index ?? 1n) === 1n) await write(encoder.header);
    if (streams.length > 0) await writeRows(write, encoder, first, streams);
  });
}

export function addRange(program: Command): void {
  const command = program
    .command('range')
    .description('print N and g for every even N from FROM to TO')
    .argument('<FROM>')
    .argument('<TO>')
    .addOption(
      new Option(
        '--format <F>',
        "by default from -o's extension, else csv, or tsv on a terminal",
      ).choices(RANGE_FORMATS),
    )
    .option('--detail', 'add the columns n, δ₃(n), m(n) and δ_p(m(n))');
  finish(
    command,
    ['primes', 'output', 'threads', 'shard', 'maxSeconds'],
    ['2 1e6 -p 7', '1 100 -p 5 -p 7 --detail', '2 1e7 -p ..3162 -o comet.npy'],
  ).action(range);
}
