import { type Command, Option } from 'commander';
import { complete, type Plan, request, type Shard } from '../../api/index.js';
import { quoted } from '../../text/number.js';
import type { Series } from '../../text/series.js';
import { FORMATS, impliedFormat, writeText } from '../formats/names.js';
import { parseHints } from '../input/hints.js';
import { loadOf, runInTurn } from '../jobs.js';
import { finish, LONG_JOB, seriesOf } from '../options.js';
import type { Write } from '../output/write.js';
import { note } from '../progress.js';
import { checkSumOf, integerOf } from '../words.js';
import { type CountOptions, countTable } from './count-table.js';

/** The formats for which a column of bare values would not do. */
const TABLES_ONLY = ['npy', 'raw', 'bfile'];

async function countArguments(
  sums: bigint[],
  series: Series[],
  options: CountOptions,
): Promise<void> {
  const counts = sums.flatMap((N) => series.map(({ set, label }) => ({ N, set, label })));
  const plansOf = (shard?: Shard): Plan<bigint>[] =>
    counts.map(({ N, set }) => complete(request.shard(N, set, shard)));
  const plans = plansOf(options.shard);
  const bytes = counts.reduce((total, { N }) => total + String(N).length, 0);
  const isOneColumn = series.length === 1;
  function print(runs: (() => Promise<bigint>)[]): Promise<void> {
    async function produce(write: Write): Promise<void> {
      for (const [i, { N, label }] of counts.entries()) {
        const value = await runs[i]();
        await write(isOneColumn ? `${value}\n` : `g(${N}, ${label}) = ${value}\n`);
      }
    }
    return writeText(options.output, produce, { isOneColumn });
  }
  await runInTurn(options, plans, bytes, print, loadOf(options, plans, plansOf));
}

async function count(words: string[], options: CountOptions): Promise<void> {
  // A lone - in place of the sums names standard input.
  const isDash = options.input === undefined && words.join() === '-';
  const named = isDash ? '-' : options.input;
  const texts = isDash ? [] : words;
  if (named !== undefined && texts.length > 0)
    throw new RangeError('give the sums N, or --input FILE, but not both');
  const series = seriesOf(options);
  if (texts.length === 0) {
    const { readSums } = await import('../input/sums.js');
    const hints = { ...parseHints(options), isBfile: impliedFormat(named) === 'bfile' };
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
  const sums = texts.map(integerOf);
  for (const [i, N] of sums.entries()) checkSumOf(texts[i], N);
  const isTable =
    options.format !== undefined || TABLES_ONLY.includes(impliedFormat(options.output) ?? '');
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
