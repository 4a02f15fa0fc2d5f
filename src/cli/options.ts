// The options that several commands share.

import { type Command, Option } from 'commander';
import { type Shard, shardOf } from '../api/index.js';
import { parseInteger, quoted } from '../text/number.js';
import { parseSeries, type Series } from '../text/series.js';
import { adviceForPrimes } from './advice.js';
import { note } from './progress.js';
import { integerOf } from './words.js';

export interface SharedOptions {
  primes?: string[];
  output?: string;
  maxSeconds?: number;
  maxMegabytes?: number;
  estimate?: boolean;
  progress?: boolean;
  threads?: number;
  shard?: Shard;
}

/** With something on each side of it. */
const ONE_SLASH = /^[^/]+\/[^/]+$/;

function parseShard(text: string): Shard {
  const [index, count] = ONE_SLASH.test(text) ? text.split('/').map(parseInteger) : [0n, 0n];
  if (index < 1n || index > count)
    throw new RangeError(`--shard must be I/K with 1 ≤ I ≤ K, such as 2/8; got ${quoted(text)}`);
  return { index, count };
}

export function parseNatural(flag: string, text: string): bigint {
  const value = parseInteger(text);
  if (value < 0n) throw new RangeError(`${flag} must not be negative; got ${value}`);
  return value;
}

function parseSeconds(text: string): number {
  const seconds = /^inf(inity)?$/i.test(text) ? Infinity : Number(text);
  if (!(seconds > 0))
    throw new RangeError(`--max-seconds must be above 0, or inf; got ${quoted(text)}`);
  return seconds;
}

const OPTIONS = {
  primes: () =>
    new Option(
      '-p, --primes <P>',
      'a prime (7), one set (5,7,11 or ..100) or goldbach; repeat it for several series, except in pairs and zeros',
    ).argParser((text, earlier: string[] = []) => [...earlier, text]),
  output: () =>
    new Option('-o, --output <FILE>', 'write to FILE, which is replaced only on success'),
  threads: () =>
    new Option(
      '--threads <T>',
      'worker threads for long jobs (default: every core that the process has)',
    ).argParser((text) => Number(parseInteger(text))),
  shard: () =>
    new Option('--shard <I/K>', 'cut the job into K shards, and do the I-th').argParser(parseShard),
  maxSeconds: () =>
    new Option(
      '--max-seconds <S>',
      'refuse a job whose computing is estimated to take longer on one thread; inf for no limit (default: 600). Writing is not counted, so a range or list for one prime is never refused',
    ).argParser(parseSeconds),
  estimate: () =>
    new Option('--estimate', 'print the time, memory and output size, and do not run the job'),
  progress: () =>
    new Option('--progress', 'write the progress and the time left as plain lines, for a log'),
  maxMegabytes: () =>
    new Option(
      '--max-megabytes <M>',
      'the workspace of the whole job (default: up to half of the free memory)',
    ).argParser((text) => Number(parseInteger(text))),
};

/** The options of every command that can run for long. */
export const LONG_JOB = [
  'primes',
  'output',
  'threads',
  'maxSeconds',
  'maxMegabytes',
  'estimate',
  'progress',
] as const;

const TERMS = {
  mainTerm: `The main term estimates g by assuming that h falls equally often on each remainder
modulo each avoided prime. It is N/4 times (q − 2)/q for 3 and each chosen prime q,
or (q − 1)/q where q divides N. The residual is g minus the main term. For Goldbach's
count, Hardy and Littlewood's estimate takes the place of the main term.`,
  family: `The period is 12 times the product of the chosen primes above 3. Sums that differ by
whole periods make an affine family: on them g is exactly a straight line, which is
called the affine law.`,
};

/** Adds the named options, --time, the terms that it needs defined and the examples to a command. */
export function finish(
  command: Command,
  names: readonly (keyof SharedOptions)[],
  examples: string[],
  terms: (keyof typeof TERMS)[] = [],
): Command {
  for (const name of names) command.addOption(OPTIONS[name]());
  const help = examples
    .map((example) => `  coprime-pairs ${command.name()} ${example}`.trimEnd())
    .join('\n');
  return command
    .option('--time', 'print the time taken on standard error')
    .addHelpText(
      'after',
      `${terms.map((term) => `\n${TERMS[term]}\n`).join('')}\nExamples:\n${help}`,
    );
}

export function seriesOf({ primes }: SharedOptions, defaults?: string[]): Series[] {
  const texts = primes ?? defaults;
  if (texts === undefined)
    throw new RangeError(
      '-p is required: a prime (-p 7), a set (-p 5,7,11 or -p ..100) or -p goldbach',
    );
  return texts.map((text) => {
    try {
      const series = parseSeries(text);
      for (const span of series.emptySpans)
        note(`-p ${quoted(text)}: the span ${span} holds no prime`);
      return series;
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      const words = [`-p ${quoted(text)}: ${cause.message}`, adviceForPrimes(text)];
      throw new RangeError(words.filter(Boolean).join('; '), { cause });
    }
  });
}

export function oneSeriesOf(options: SharedOptions): Series {
  const [series, ...more] = seriesOf(options);
  if (more.length > 0) throw new RangeError('this command takes one -p; write a set as -p 5,7');
  return series;
}

/** The shard's sums among those from `first` to `last`; it can have none. */
export function shardOfWindow(
  { first, last }: { first: bigint; last: bigint },
  shard?: Shard,
): { first: bigint; last: bigint } {
  const places = shardOf((last - first) / 2n + 1n, shard);
  return { first: first + 2n * places.first, last: first + 2n * places.end - 2n };
}

export const FROM_HELP =
  'the first N; if it is the only number, it is TO and the range starts at 2';

/** Optional bounds: a single one is the end. */
export function boundsOf(
  from: string | undefined,
  to: string | undefined,
  defaultTo: bigint,
): [bigint, bigint] {
  if (from === undefined) return [0n, defaultTo];
  return to === undefined ? [0n, integerOf(from)] : [integerOf(from), integerOf(to)];
}
