// The command, as a whole process.

import { spawnSync } from 'node:child_process';
import { g } from 'coprime-pairs/reference';
import { compare, type Contender, type Row, skipped } from '../measure.js';
import { outputOf, works } from '../peers.js';

const COMMAND = 'build/cli.cjs';

function timed(name: string, program: string, args: string[], expected?: string): Contender {
  // Reading extra certificates slows every start of Node, which would flatter the ratio.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const run = (): string | null => {
    const { status, stdout } = spawnSync(program, args, {
      env,
      encoding: 'utf8',
      stdio: ['ignore', expected ? 'pipe' : 'ignore', 'inherit'],
    });
    return status === 0 ? (stdout?.trim() ?? '') : null;
  };
  return { name, run, check: (result) => result === (expected ?? '') };
}

function ours(line: string, expected?: string): Contender {
  return timed(line, process.execPath, [COMMAND, ...line.split(' ')], expected);
}

export function* command(): Generator<Row> {
  const range = 'range 2 2e8 -p 7';
  if (works('seq', '1')) {
    // What goes to /dev/null cannot be checked, so one more run goes to a reader.
    const last = outputOf('sh', ['-c', `"$0" ${COMMAND} ${range} | tail -n 1`, process.execPath]);
    if (last !== `200000000,${g(200_000_000n, 7)}`) throw new Error(`${range} ended with ${last}`);
    yield compare(ours(range), timed('seq 2 2 200000000', 'seq', ['2', '2', '200000000']), {
      target: 1,
      rounds: 7,
    });
  } else yield skipped(range, 'seq');
  yield compare(ours('count 100 -p 7', '6'), timed('node -e 0', process.execPath, ['-e', '0']), {
    target: 1.75,
    rounds: 31,
  });
  const verify = (threads: number): Contender =>
    ours(
      `verify 3.4e6 -p 7 --threads ${threads}`,
      'p=7: 1,700,000 cases, 0 mismatches\ntotal: 1,700,000 cases, 0 mismatches',
    );
  yield compare(verify(2), { ...verify(1), name: 'one thread' }, { target: 1 / 1.7, rounds: 3 });
}
