import type { Command } from 'commander';
import {
  complete,
  duration,
  lastPossibleZero,
  type Plan,
  type PrimeSet,
  request,
  type Search,
  type Zeros,
} from '../../api/index.js';
import { grouped } from '../../text/number.js';
import { writeText } from '../formats/names.js';
import { costOf, loadOf, printEstimate, runInTurn, runnerOf } from '../jobs.js';
import { finish, LONG_JOB, oneSeriesOf, parseNatural, type SharedOptions } from '../options.js';
import type { Write } from '../output/write.js';
import { note } from '../progress.js';
import { onStop } from '../stop.js';
import { aboutHardest, ZerosList } from './zeros-list.js';

interface Options extends SharedOptions {
  from?: bigint;
  to?: bigint;
  hardest: boolean;
}

const WORDING = { to: '--to', bounding: '--to N' };

/** --no-hardest is suggested if it cuts the time to this fraction, and then by this much more. */
const WORTHWHILE_RATIO = 0.7;
const WORTHWHILE_SECONDS = 0.1;

/** A set with few primes has a few short zeros. */
const FEW_BYTES = 10;

/** With k primes, nearly every sum is a zero up to about 2k · ln k, and hardly any after. */
function outputBytes({ primes }: PrimeSet, { from, to }: Pick<Zeros, 'from' | 'to'>): number {
  const end = Math.min(2 * primes.length * Math.log(primes.length + 1), Number(to));
  const lines = Math.max(end - Number(from), 0) / 2;
  const lineBytes = Math.log10(end + 1) + 1;
  return FEW_BYTES + lines * lineBytes;
}

function completeness(set: PrimeSet, { from, to }: Zeros): string {
  const last = lastPossibleZero(set);
  const end = Number.isFinite(last) ? `no zero can lie past ${grouped(last)}` : '';
  if (from > to) return from > last ? end : 'there is no even N to search';
  if (from === 2n && last <= to) return `the list is proved complete: ${end}`;
  const reach = `the list holds every zero ${from > 2n ? `from ${grouped(from)} ` : ''}up to ${grouped(to)}`;
  if (last <= to) return `${reach}, and ${end}`;
  if (!Number.isFinite(last)) return `${reach}, and says nothing of larger N`;
  const bound = last < 1e9 ? grouped(last) : `about ${last.toExponential(1).replace('+', '')}`;
  return `${reach}; to rule out any larger one, search to ${bound}`;
}

function tell(set: PrimeSet, found: Zeros, wantsHardest: boolean): void {
  const { covered, hardest, to } = found;
  const count = `; ${grouped(covered)} ${covered === 1n ? 'sum was' : 'sums were'} covered`;
  note(completeness(set, found) + (covered > 0n ? count : ''));
  const reach = set.largestSum;
  if (hardest) note(aboutHardest(hardest));
  else if (wantsHardest && set.isGoldbach && to > reach)
    note(
      `there is no hardest sum: only a sieve finds least pairs, and it ends at ${grouped(reach)}`,
    );
}

async function zeros(options: Options): Promise<void> {
  const { set } = oneSeriesOf(options);
  const { from, to, shard } = options;
  // A script that asks for the whole list gets it with no remark.
  const hasNotes = (from ?? to ?? shard) !== undefined || process.stderr.isTTY;
  const wantsHardest = Boolean(hasNotes) && options.hardest;
  let list: ZerosList | undefined;
  const planOf = (how: Search): Plan<Zeros> & Pick<Zeros, 'from' | 'to'> =>
    complete(request.search(set, { from, to }, { shard, wording: WORDING, ...how }));
  const plan = planOf({ wantsHardest, onSettled: (...settled) => list?.add(...settled) });
  const runner = runnerOf(options);
  const quick = planOf({});
  function flagHelps(): boolean {
    if (!wantsHardest) return false;
    return runner.seconds(quick) < WORTHWHILE_RATIO * runner.seconds(plan) - WORTHWHILE_SECONDS;
  }
  function advise(): string | undefined {
    const seconds = runner.seconds(quick);
    if (seconds > runner.watch.maxSeconds || !flagHelps()) return plan.advice;
    const flag = `add --no-hardest, which brings it to ${duration(seconds)}`;
    return plan.advice ? `${flag}, or ${plan.advice}` : flag;
  }
  const load = {
    ...loadOf(options, [plan], (other) => [planOf({ shard: other })]),
    shardFlag: options.hardest ? '--no-hardest' : undefined,
    advise,
  };
  if (options.estimate) {
    const time = (): string => duration(costOf(options, [quick], 0).seconds);
    const hint = flagHelps() ? [`hint    with --no-hardest, the time is ${time()}`] : [];
    return printEstimate(costOf(options, [plan], outputBytes(set, plan)), load, options, ...hint);
  }
  async function search([run]: (() => Promise<Zeros>)[]): Promise<void> {
    let found!: Zeros;
    async function produce(write: Write, isOwnFile: boolean): Promise<void> {
      list = new ZerosList({ ...plan, isShard: shard !== undefined }, write, isOwnFile);
      found = await list.during(run);
    }
    const withdraw = onStop(() => list?.finalMessages() ?? []);
    await writeText(options.output, produce, { isOneColumn: true }).finally(withdraw);
    if (hasNotes) tell(set, found, wantsHardest);
  }
  await runInTurn(options, [plan], 0, search, load);
}

export function addZeros(program: Command): void {
  const command = program
    .command('zeros')
    .description('list every N that has no pair')
    .option('--from <N>', 'search from here (default: 2)', (text) => parseNatural('--from', text))
    .option(
      '--to <N>',
      'search only this far (default: as far as a proof of completeness needs)',
      (text) => parseNatural('--to', text),
    )
    .option(
      '--no-hardest',
      'leave out the hardest sum, which makes a long search several times quicker',
    );
  finish(
    command,
    [...LONG_JOB, 'shard'],
    [
      '-p 5,7',
      '-p ..300',
      '-p goldbach --to 1e10',
      '-p goldbach --to 1e13 --no-hardest --shard 1/100',
      '-p goldbach --from 4e18 --to 4e18+1e10',
    ],
  ).action(zeros);
}
