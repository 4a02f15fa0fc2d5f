import type { Command } from 'commander';
import { complete, lastPossibleZero, type PrimeSet, request, type Zeros } from '../../api/index.js';
import { grouped, parseInteger } from '../../text/number.js';
import { writeText } from '../formats/names.js';
import { runInTurn } from '../jobs.js';
import { finish, LONG_JOB, oneSeriesOf, type SharedOptions } from '../options.js';
import { type Write, writeLines } from '../output/write.js';
import { note } from '../progress.js';

interface Options extends SharedOptions {
  from?: string;
  to?: string;
}

/** Lines are written this many at a time. */
const BATCH = 1 << 14;

function completeness(set: PrimeSet, { from, to }: Zeros): string {
  const last = lastPossibleZero(set);
  const end = Number.isFinite(last) ? `no zero can lie past ${grouped(last)}` : '';
  if (from > to) return from > last ? end : 'there is no even N to search';
  if (from === 2n && last <= to) return `the list is proved complete: ${end}`;
  const reach = `the list holds every zero ${from > 2n ? `from ${grouped(from)} ` : ''}up to ${grouped(to)}`;
  if (last <= to) return `${reach}, and ${end}`;
  const bound = last < 1e9 ? grouped(last) : `about ${last.toExponential(1).replace('+', '')}`;
  const proof = Number.isFinite(last) ? `; a proof would search to ${bound}` : '';
  return `${reach}, and is not proved complete${proof}`;
}

function boundOf(flag: string, text?: string): bigint | undefined {
  const bound = text === undefined ? undefined : parseInteger(text);
  if (bound !== undefined && bound < 0n)
    throw new RangeError(`${flag} must not be negative; got ${bound}`);
  return bound;
}

async function zeros(options: Options): Promise<void> {
  const { set } = oneSeriesOf(options);
  const bounds = { from: boundOf('--from', options.from), to: boundOf('--to', options.to) };
  const plan = complete(request.search(set, bounds, options.shard));
  await runInTurn(options, [plan], 200, async ([run]) => {
    let found!: Zeros;
    async function produce(write: Write): Promise<void> {
      found = await run();
      for (let at = 0; at < found.sums.length; at += BATCH)
        await writeLines(write, Array.from(found.sums.subarray(at, at + BATCH), String));
    }
    await writeText(options.output, produce, { isOneColumn: true });
    // A script that asks for the whole list gets it with no remark.
    if (!(options.from ?? options.to ?? options.shard ?? process.stderr.isTTY)) return;
    note(completeness(set, found));
    if (found.hardest === undefined) return;
    const { N, h } = found.hardest;
    note(`the hardest sum searched, with its least pair, is ${N} = ${h} + ${N - h}`);
  });
}

export function addZeros(program: Command): void {
  const command = program
    .command('zeros')
    .description('list every N that has no pair')
    .option('--from <N>', 'search from here (default: 2)')
    .option('--to <N>', 'search only this far (default: as far as a proof of completeness needs)');
  finish(
    command,
    [...LONG_JOB, 'shard'],
    ['-p 5,7', '-p ..300', '-p goldbach --to 1e10', '-p goldbach --to 1e13 --shard 1/100'],
  ).action(zeros);
}
