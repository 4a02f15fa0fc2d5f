// One workload for each method, which the `hosts` suite bundles and runs on every engine.

import { g, gMany, gRange, init, primesUpTo, summary, verify, zeros } from 'coprime-pairs';
import { g as reference } from 'coprime-pairs/reference';
import { randomSums } from './contenders.js';

/** Milliseconds, by the name of the workload. */
export type Times = Record<string, number>;

type Result = number | bigint | undefined;

const ROUNDS = 5;
/** Browsers blur their clocks, so each turn lasts many ticks. */
const TURN_MILLISECONDS = 60;

const OUT = new Uint32Array(1e6);
const SUMS = randomSums(1e6, 2 ** 30);
const ORDINARY = Array.from(SUMS);
const LAST_SUM = BigInt(SUMS[SUMS.length - 1]);
const FEW = [5, 7, 11, 13];
const SEVEN = primesUpTo(23);
const SPARSE = primesUpTo(3e5).filter((q) => q >= 41);
const FAR = 4n * 10n ** 18n;

/** Each with its right result: from the reference, from OEIS A065577, or as `reach` has it. */
const WORKLOADS: Record<string, [run: () => Result, expected: Result]> = {
  'closed form': [
    () => gMany(SUMS, 100_000_007, { out: OUT }).at(-1),
    reference(LAST_SUM, 100_000_007),
  ],
  ramp: [() => gRange(2, 2e6, 10_007, { out: OUT }).at(-1), reference(2_000_000n, 10_007)],
  'period table': [() => gRange(2, 2e6, FEW, { out: OUT }).at(-1), reference(2_000_000n, FEW)],
  'an ordinary Array': [() => gMany(ORDINARY, 7, { out: OUT }).at(-1), reference(LAST_SUM, 7)],
  'strided sums': [() => gRange(1e12 - 1e6, 1e12, SEVEN).at(-1), reference(10n ** 12n, SEVEN)],
  Legendre: [() => g(1e9, 'goldbach'), 2_274_205],
  'meeting in the middle': [() => g(10n ** 18n + 2n, primesUpTo(71)), 23_060_928_161_149_300n],
  'sieved window': [() => gRange(1e8 - 1000, 1e8, 'goldbach').at(-1), 291_400],
  convolution: [() => gRange(1e7 - 2e5, 1e7, 'goldbach', { maxMegabytes: 16 }).at(-1), 38_807],
  squaring: [() => gRange(2, 1e7, 'goldbach').at(-1), 38_807],
  'zeros by small parts': [() => zeros(SPARSE, { to: 3e5 }).length, 7024],
  'zeros by large parts': [() => zeros('goldbach', { from: FAR, to: FAR + 10n ** 9n }).length, 0],
  summary: [() => summary(2, 2e7, 2 ** 31 - 1).count, 1e7],
  'bitset oracle': [() => verify(2, 2e5, 7).mismatches.length, 0],
};

function timeTurn(name: string): number {
  const [run, expected] = WORKLOADS[name];
  // The other workloads have pushed out its set, which this call proves again.
  run();
  const start = performance.now();
  let runs = 0;
  do {
    if (String(run()) !== String(expected)) throw new Error(`${name} gave a wrong result`);
    runs++;
  } while (performance.now() - start < TURN_MILLISECONDS);
  return (performance.now() - start) / runs;
}

/** The best of a few turns. The event loop runs between them, so that optimised code can take over. */
export async function timeWorkloads(module?: WebAssembly.Module): Promise<Times> {
  await init(module);
  const times: Times = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of Object.keys(WORKLOADS)) {
      times[name] = Math.min(times[name] ?? Infinity, timeTurn(name));
      await new Promise((wake) => setTimeout(wake));
    }
  }
  return times;
}
