import { type Command, Option } from 'commander';
import { checkSum, complete, type Plan, request, type Shard } from '../../api/index.js';
import { parseInteger, quoted } from '../../text/number.js';
import type { Series } from '../../text/series.js';
import { FORMATS, promiseOf, writeText } from '../formats/names.js';
import { parseHints } from '../input/hints.js';
import { loadOf, runInTurn } from '../jobs.js';
import { finish, LONG_JOB, seriesOf } from '../options.js';
import { note } from '../progress.js';
import { type CountOptions, countTable } from './count-table.js';

async function countArguments(
  sums: bigint[],
  series: Series[],
  options: CountOptions,
): Promise<void> {
  const counts = sums.flatMap((N) => series.map(({ set, label }) => ({ N, set, label })));
  const plansOf = (shard?: Shard): Plan<bigint>[] =>
    counts.map(({ N, set }) => complete(request.shard(N, set, shard)));
  const plans = plansOf(options.shard);
  await runInTurn(
    options,
    plans,
    counts.reduce((bytes, { N }) => bytes + String(N).length, 0),
    async (runs) => {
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
    },
    loadOf(options, plans, plansOf),
  );
}

async function count(texts: string[], options: CountOptions): Promise<void> {
  const named = options.input ?? (texts.join() === '-' ? texts.pop() : undefined);
  if (named !== undefined && texts.length > 0)
    throw new RangeError('give the sums N, or --input FILE, but not both');
  const series = seriesOf(options);
  if (texts.length === 0) {
    const { readSums } = await import('../input/sums.js');
    const hints = { ...parseHints(options), isBfile: promiseOf(named) === 'bfile' };
    const batches = readSums(named ?? '-', hints, note, () => {
      if (named !== undefined) return;
      throw new RangeError(
        'standard input was empty; give the sums N there, as arguments, or with --input FILE',
      );
    });
    return countTable(batches, series, options);
  }
  for (const name of ['column', 'delimiter', 'skip'] as const)
    if (options[name] !== undefined) throw new RangeError(`--${name} goes with --input`);
  const sums = texts.map(parseInteger);
  for (const N of sums) checkSum('N', N);
  const isTable = options.format ?? /^(npy|raw|bfile)$/.test(promiseOf(options.output) ?? '');
  return isTable
    ? countTable([{ sums, fraction: 1 }], series, options)
    : countArguments(sums, series, options);
}

function lastInput(path: string, earlier?: string): string {
  if (earlier !== undefined)
    note(`only the last --input is read, so ${quoted(earlier)} is left out`);
  return path;
}

export function addCount(program: Command): void {
  const command = program
    .command('count')
    .description('print g for each N')
    .argument('[N...]', 'even sums; with none, they are read from standard input')
    .option(
      '-i, --input <FILE>',
      'read N from a list or a table, and print N and g; - for standard input',
      lastInput,
    )
    .option(
      '--column <C>',
      'the column of N, by name or from 1 (default: the one named N, or the only one)',
    )
    .option(
      '--delimiter <C>',
      "what separates the input's columns: a character, tab or space (default: found from its rows)",
    )
    .option('--skip <LINES>', "leave out the input's first LINES lines")
    .addOption(
      new Option('--format <F>', 'print N and g as a table in this format').choices(FORMATS),
    );
  finish(
    command,
    [...LONG_JOB, 'shard'],
    ['100 -p 7', '1e10 -p goldbach', '1e10 "2**32" -p ..1e5', '--input sums.csv --column N -p 5,7'],
  ).action(count);
}
