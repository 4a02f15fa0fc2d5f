import { type Command, Option } from 'commander';
import { complete, request, type Summary } from '../../api/index.js';
import { evenWindow, type Series } from '../../text/series.js';
import { impliedFormat, writeText } from '../formats/names.js';
import { runInTurn } from '../jobs.js';
import { boundsOf, finish, FROM_HELP, LONG_JOB, seriesOf, type SharedOptions } from '../options.js';
import { type Write, writeLines, writeTo } from '../output/write.js';

interface SummaryOptions extends SharedOptions {
  format?: 'table' | 'json';
  json?: boolean;
}

/** About how long the summary of one series is. */
const SUMMARY_BYTES = 400;

function table({ label, set }: Series, range: string, result: Summary<bigint>): string[] {
  const term = set.isGoldbach ? 'estimate' : 'main term';
  const extreme = (name: string, { N, value }: { N: bigint; value: bigint | number }): string[] => [
    name,
    String(value),
    `  at N = ${N}`,
  ];
  const rows = [
    ['values', String(result.count), ''],
    ['sum', String(result.sum), ''],
    extreme('least', result.least),
    extreme('greatest', result.greatest),
    extreme(`least g − ${term}`, result.leastResidual),
    extreme(`greatest g − ${term}`, result.greatestResidual),
  ];
  const [left, right] = [0, 1].map((j) => Math.max(...rows.map((row) => row[j].length)));
  return [
    `g(N, ${label}) for even N ${range}`,
    ...rows.map(
      ([name, value, place]) => `  ${name.padEnd(left)}  ${value.padStart(right)}${place}`,
    ),
    ...(set.isGoldbach ? ["  The estimate is Hardy and Littlewood's."] : []),
  ];
}

/** Integers from 2^53 up are strings, since many readers would round them. */
function json({ label }: Series, result: Summary<bigint>): string {
  return JSON.stringify({ series: label, ...result }, (_, x: unknown) => {
    if (typeof x !== 'bigint') return x;
    return x < 2n ** 53n ? Number(x) : String(x);
  });
}

async function summary(
  from: string,
  to: string | undefined,
  options: SummaryOptions,
): Promise<void> {
  const { first, last } = evenWindow(...boundsOf(from, to, 0n));
  if (first > last) throw new RangeError('the range holds no even N');
  const series = seriesOf(options);
  const format = options.format ?? impliedFormat(options.output);
  const isJson = options.json ?? (format === 'json' || format === 'jsonl');
  const plans = series.map(({ set }) => complete(request.summary(first, last, set)));
  const writeOut = isJson ? writeTo : writeText;
  await runInTurn(options, plans, SUMMARY_BYTES * plans.length, (runs) =>
    writeOut(options.output, async (write: Write) => {
      for (const [i, one] of series.entries()) {
        const result = await runs[i]();
        const lines = isJson ? [json(one, result)] : table(one, `from ${first} to ${last}`, result);
        await writeLines(write, i > 0 && !isJson ? ['', ...lines] : lines);
      }
    }),
  );
}

export function addSummary(program: Command): void {
  const command = program
    .command('summary')
    .description('print the sum and the extremes of g, and of g minus the main term, over a range')
    .argument('<FROM>', FROM_HELP)
    .argument('[TO]', 'the last N')
    .addOption(
      new Option('--format <F>', 'json is one line for each series').choices(['table', 'json']),
    )
    .option('--json', 'the same as --format json');
  finish(
    command,
    LONG_JOB,
    ['2 1e18 -p 7', '2 "2*23#" -p ..23', '4 1e7 -p goldbach --json'],
    ['mainTerm'],
  ).action(summary);
}
