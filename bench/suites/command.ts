// The command, as a whole process.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { g, m } from 'coprime-pairs/reference';
import { type Case, compare, type Contender, lazy, type Row, skipped } from '../measure.js';
import { FOLDER, outputOf, works } from '../peers.js';
import { publishedG } from './sets.js';

const COMMAND = `${FOLDER}/build/cli.cjs`;

/** With `expected` it checks standard output, and with `remark` a part of standard error. */
function timed(
  name: string,
  program: string,
  args: string[],
  expected?: string,
  remark = '',
): Contender {
  // Reading extra certificates slows every start of Node, which would flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const run = (): string | null => {
    const { status, stdout, stderr } = spawnSync(program, args, {
      env,
      encoding: 'utf8',
      stdio: ['ignore', expected === undefined ? 'ignore' : 'pipe', 'pipe'],
    });
    if (status !== 0 || !stderr.includes(remark)) return null;
    return stdout?.trim() ?? '';
  };
  return { name, run, check: (result) => result === (expected ?? '') };
}

export function asProcess(line: string, expected?: string, remark?: string): Contender {
  return timed(line, process.execPath, [COMMAND, ...line.split(' ')], expected, remark);
}

/** What goes to /dev/null cannot be checked, so one more run goes to a reader. */
function checkedToEnd(line: string, lastRow: string, reader = 'tail -n 1'): Contender {
  const work = asProcess(line);
  const last = lazy(() =>
    outputOf('sh', ['-c', `"$0" "$1" ${line} | ${reader}`, process.execPath, COMMAND]),
  );
  return { ...work, check: (result) => work.check(result) && last() === lastRow };
}

function* rows(): Generator<Row | Case> {
  const row = (N: bigint): string => `${N},${g(N, 7)}`;
  yield compare(
    checkedToEnd('range 2 2e8 -p 7', row(200_000_000n)),
    timed('seq 2 2 200000000', 'seq', ['2', '2', '200000000']),
    { target: 0.5, rounds: 7 },
  );
  const n = 10_000_000n;
  const last = row(20_000_000n);
  yield compare(
    checkedToEnd('range 2 2e7 -p 7 --detail', [last, n, n % 3n, m(n), m(n) % 7n].join()),
    { ...checkedToEnd('range 2 2e7 -p 7', last), name: 'the same without --detail' },
    { target: 4 },
  );
  const file = 'build/sums.txt';
  outputOf('sh', ['-c', `seq 2 2 20000000 > ${file}`]);
  yield compare(
    checkedToEnd(`count --input ${file} -p 7`, last),
    timed('awk, with a rounded value', 'awk', ['{print $1 "," int($1*5/84)}', file]),
    { target: 2, rounds: 3 },
  );
  rmSync(file, { force: true });
}

/** The library is timed in a new process too, so that both pay for fresh memory. */
function* comet(): Generator<Row | Case> {
  const raw = (to: number): Contender => {
    const limit = Math.floor(Math.sqrt(to));
    const line = `range 2 ${to.toExponential().replace('+', '')} -p ..${limit} --format raw --threads 1`;
    const work = checkedToEnd(
      `${line} --max-seconds 45`,
      String(publishedG(to)),
      'tail -c 8 | od -An -tu8',
    );
    return { ...work, name: line };
  };
  const script =
    "const { gRange, primesUpTo } = require('coprime-pairs'); console.log(gRange(2, 1e8, primesUpTo(1e4)).at(-1))";
  const short = raw(1e8);
  yield compare(
    short,
    timed("the library's gRange", process.execPath, ['-e', script], String(publishedG(1e8))),
    { target: 1.25, rounds: 5 },
  );
  yield compare(raw(1e9), { ...short, name: 'the same to 1e8' }, { target: 30, rounds: 1 });
}

export function* command(): Generator<Row | Case> {
  if (works('seq', '1') && works('awk', 'BEGIN {}')) yield* rows();
  else yield skipped('rows of text', 'seq or awk');
  yield compare(
    asProcess('count 100 -p 7', '6'),
    timed('node -e 0', process.execPath, ['-e', '0']),
    {
      target: 2,
      rounds: 31,
    },
  );
  yield* comet();
  const verify = (threads: number): Contender =>
    asProcess(
      `verify 2e6 -p 7 --threads ${threads}`,
      'p=7: 1,000,000 cases, 0 mismatches\ntotal: 1,000,000 cases, 0 mismatches',
    );
  yield compare(verify(2), { ...verify(1), name: 'one thread' }, { target: 0.7, rounds: 3 });
}
