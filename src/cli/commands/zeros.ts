import type { Command } from 'commander';
import { complete, lastPossibleZero, type PrimeSet, request } from '../../api/index.js';
import { grouped, parseInteger } from '../../text/number.js';
import { writeText } from '../formats/names.js';
import { runInTurn } from '../jobs.js';
import { finish, LONG_JOB, oneSeriesOf, type SharedOptions } from '../options.js';
import { writeLines } from '../output/write.js';
import { note } from '../progress.js';

function completeness(set: PrimeSet, to: bigint): string {
  const last = lastPossibleZero(set);
  if (last <= to) return `the list is proved complete: no zero can lie past ${grouped(last)}`;
  const proof = Number.isFinite(last)
    ? `; a proof would search to about ${last.toExponential(1).replace('+', '')}`
    : '';
  return `the list holds every zero up to ${grouped(to)}, and is not proved complete${proof}`;
}

async function zeros(options: SharedOptions & { to?: string }): Promise<void> {
  const { set } = oneSeriesOf(options);
  const to = options.to === undefined ? undefined : parseInteger(options.to);
  if (to !== undefined && to < 0n) throw new RangeError(`--to must not be negative; got ${to}`);
  await runInTurn(options, [complete(request.zeros(set, to))], 200, async ([run]) => {
    await writeText(options.output, async (write) => writeLines(write, (await run()).map(String)), {
      isOneColumn: true,
    });
    if (to !== undefined) note(completeness(set, to));
  });
}

export function addZeros(program: Command): void {
  const command = program
    .command('zeros')
    .description('list every N that has no pair')
    .option('--to <N>', 'search only this far (default: as far as a proof of completeness needs)');
  finish(command, LONG_JOB, ['-p 5,7', '-p ..100 --to 1e7']).action(zeros);
}
