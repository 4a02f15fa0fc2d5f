// Every stated limit, refused by a whole process under a memory cap.

import { spawnSync } from 'node:child_process';
import type { Row } from '../measure.js';

interface Limit {
  name: string;
  /** A call of the library, or the words of a command. */
  call: string | string[];
  message: RegExp;
  /** The command's standard input. */
  input?: () => string;
}

const WORK = /estimated to take .* raise (maxSeconds|--max-seconds)/;

/** A row of nearly the greatest length, which `layout` makes from a long run of one text. */
function longRow(name: string, run: string, layout: (run: string) => string): Limit {
  return {
    name: `a long row: ${name}`,
    call: ['count', '-p', '7'],
    // The last row is refused, which shows that the long one was read.
    input: () => `${layout(run.repeat(1e6 / run.length))}\n7\n`,
    message: /line \d: N must be even/,
  };
}

const inCell = (run: string): string => `N,x\n100,a${run}b#`;
const inTitle = (run: string): string => `a${run}b#\nN\n100`;
const RUNS = { spaces: ' ', tabs: '\t', brackets: '([', quotes: '""', dashes: '-' };

export const LIMITS: Limit[] = [
  { name: 'N as a number', call: 'g(2 ** 53, 7)', message: /Pass a bigint/ },
  { name: 'N for one value', call: 'g(1n << 100000000n, 7)', message: /10,000 digits/ },
  { name: 'N in arrays', call: 'gRange(2n ** 64n, 2n ** 64n, 7)', message: /below 2\^64/ },
  { name: 'a prime', call: 'g(100, 2n ** 89n - 1n)', message: /below 2\^64/ },
  {
    name: 'primes in a set',
    call: 'g(100, Uint32Array.from({ length: 1000001 }, (_, i) => i + 5))',
    message: /1,000,000/,
  },
  { name: 'primesUpTo', call: 'primesUpTo(1e15)', message: /15,485,866/ },
  { name: 'values in one array', call: 'gRange(2, 1e15, 7)', message: /gChunks/ },
  {
    name: 'a narrow out',
    call: 'gRange(1e15, 1e15 + 2e6, 7, { out: new Uint32Array(1e6 + 1) })',
    message: /too narrow/,
  },
  { name: 'work: brute force', call: 'oracle(1e15, 7)', message: WORK },
  { name: 'work: a million primes', call: 'g(1e15, primesUpTo(15485866))', message: WORK },
  { name: 'work: a long array', call: 'gRange(1e15, 1e15 + 2e9, primesUpTo(1000))', message: WORK },
  { name: 'work: 10,000 digits', call: 'g(10n ** 9999n, primesUpTo(1e6))', message: WORK },
  {
    name: 'work: a list',
    call: 'gMany(Float64Array.from({ length: 1e6 }, (_, i) => 1e12 + 2e6 * i), primesUpTo(1e4))',
    message: WORK,
  },
  { name: 'work: zeros', call: 'zeros(primesUpTo(1200))', message: WORK },
  { name: 'work: verify', call: ['verify', '2', '1e12'], message: WORK },
  { name: 'work: explain', call: ['explain', '1e15', '-p', '..1e6'], message: WORK },
  { name: 'work: plot', call: ['plot', '2', '1e18', '-p', '..1e5'], message: WORK },
  { name: 'a typed power', call: ['count', '9^9^9', '-p', '7'], message: /too large/ },
  { name: 'a typed primorial', call: ['count', '1e9#', '-p', '7'], message: /too large/ },
  { name: 'a typed range', call: ['range', '2', '2^64', '-p', '7'], message: /below 2\^64/ },
  ...Object.entries(RUNS).flatMap(([name, run]) => [
    longRow(`${name} in a cell`, run, inCell),
    longRow(`${name} in a title`, run, inTitle),
  ]),
  longRow('words in an aligned table', 'é'.padEnd(20), (run) => `N    x\n100  ${run}`),
];

/** 128 MB each for the JavaScript heap and for a kernel's memory. */
const CAPS = ['--max-old-space-size=128', '--wasm-max-mem-pages=2048'];

export function refusal({ call, input }: Limit): { message: string; milliseconds: number } {
  const script = `Object.assign(globalThis, require('coprime-pairs'));
    try { ${String(call)} } catch (error) { console.error(error.message); }`;
  const args = typeof call === 'string' ? ['-e', script] : ['build/cli.cjs', ...call];
  const start = performance.now();
  const { stderr } = spawnSync(process.execPath, [...CAPS, ...args], {
    encoding: 'utf8',
    input: input?.(),
    timeout: 30_000,
  });
  return { message: stderr, milliseconds: performance.now() - start };
}

export function* limits(): Generator<Row> {
  for (const limit of LIMITS) {
    const { message, milliseconds } = refusal(limit);
    if (!limit.message.test(message)) throw new Error(`${limit.name} was not refused: ${message}`);
    yield { work: limit.name, value: milliseconds / 1000, unit: 's', target: 1 };
  }
}
