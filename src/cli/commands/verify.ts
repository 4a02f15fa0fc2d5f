import { type Command, Option } from 'commander';
import {
  complete,
  type Plan,
  request,
  type Shard,
  type Verification,
  type VerifyOptions,
} from '../../api/index.js';
import { grouped } from '../../text/number.js';
import { evenWindow, PAPER_VALIDATION } from '../../text/series.js';
import { writeText } from '../formats/names.js';
import { loadOf, runInTurn } from '../jobs.js';
import {
  boundsOf,
  finish,
  FROM_HELP,
  LONG_JOB,
  seriesOf,
  shardOfWindow,
  type SharedOptions,
} from '../options.js';
import { writeLines } from '../output/write.js';
import { MISMATCH } from '../status.js';

/** About how long the line for one series is, or that for the total. */
const LINE_BYTES = 40;

function summary(cases: number, mismatches: number): string {
  return `${grouped(cases)} cases, ${grouped(mismatches)} ${mismatches === 1 ? 'mismatch' : 'mismatches'}`;
}

async function verify(
  from: string | undefined,
  to: string | undefined,
  options: SharedOptions & Pick<VerifyOptions, 'oracle'>,
): Promise<void> {
  const window = evenWindow(...boundsOf(from, to, PAPER_VALIDATION.to));
  const series = seriesOf(options, PAPER_VALIDATION.primes);
  function plansOf(shard?: Shard): Plan<Verification<bigint>>[] {
    const { first, last } = shardOfWindow(window, shard);
    return first > last
      ? []
      : series.map(({ set }) => complete(request.verify(first, last, set, options)));
  }
  const plans = plansOf(options.shard);
  async function report(runs: (() => Promise<Verification<bigint>>)[]): Promise<void> {
    let cases = 0;
    let faults = 0;
    await writeText(options.output, async (write) => {
      for (const [i, run] of runs.entries()) {
        const { label } = series[i];
        const { checked, mismatches } = await run();
        if (mismatches.length > 0) process.exitCode = MISMATCH;
        const listed = mismatches.map(
          ({ N, fast, bruteForce }) =>
            `mismatch: g(${N}, ${label}) gave ${fast}, and brute force ${bruteForce}`,
        );
        await writeLines(write, [...listed, `${label}: ${summary(checked, mismatches.length)}`]);
        cases += checked;
        faults += mismatches.length;
      }
      await write(`total: ${summary(cases, faults)}\n`);
    });
  }
  const bytes = LINE_BYTES * (plans.length + 1);
  await runInTurn(options, plans, bytes, report, loadOf(options, plans, plansOf));
}

export function addVerify(program: Command): void {
  const command = program
    .command('verify')
    .description("compare the fast path with brute force; by default, the paper's 350,000 cases")
    .argument('[FROM]', FROM_HELP)
    .argument('[TO]', 'the last N (default: 100000)')
    .addOption(
      new Option('--oracle <O>', "gcd is the paper's own loop, and far slower")
        .choices(['bitset', 'gcd'])
        .default('bitset'),
    );
  finish(command, [...LONG_JOB, 'shard'], ['', '2 1e6 -p 5,7,11', '2 1e4 --oracle gcd']).action(
    verify,
  );
}
