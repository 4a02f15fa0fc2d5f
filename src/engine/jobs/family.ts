// family: the period law, g(N + 12P) = g(N) + c(N), for the class of one N.

import { rangeError } from '../../kernel/errors.js';
import { like } from '../arguments/checks.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import { factorOf, productUpTo } from '../mathematics/law.js';
import type { Piece } from '../running/join-check.js';
import { type Job, mapPlan, order, type Plan, unsplit } from '../running/job.js';
import type { Like } from '../types.js';
import { planCount } from './count.js';

/** g(first + t · period) = base + t · step, for every t ≥ 0. */
export interface Family<T extends number | bigint> {
  /** The least sum in N's class. */
  first: T;
  /** 12P, where P is the product of the primes above 3. */
  period: T;
  base: T;
  /** c(N): the product, over 3 and the primes, of q − 1 where q divides N and q − 2 elsewhere. */
  step: T;
  /** g(N). */
  value: T;
  /** step · N / period, exactly: whole + remainder / period. g(N) is within 2 · 3^k of it. */
  mainTerm: { whole: T; remainder: T };
}

type Law = Piece & Record<'period' | 'step', bigint>;

/** Multiplying costs about this much for each bit of the product and each level of halving. */
const BIT_SECONDS = 3e-9;
/** Up to this many factors are multiplied in turn. */
const FEW_FACTORS = 64;

/** By halves, which keeps a product of a million primes fast. It yields how many it has multiplied. */
function* product(factors: BigUint64Array): Generator<number, bigint> {
  if (factors.length <= FEW_FACTORS) return factors.reduce((x, y) => x * y, 1n);
  const half = factors.length >> 1;
  const low = yield* product(factors.subarray(0, half));
  const high = yield* product(factors.subarray(half));
  const result = low * high;
  yield factors.length;
  return result;
}

const levelsOf = ({ primes }: PrimeSet): number =>
  Math.max(Math.ceil(Math.log2(primes.length / FEW_FACTORS)), 1);
const bitsOf = ({ primes }: PrimeSet): number =>
  primes.length * Math.log2(Number(primes.at(-1) ?? 1n));

const law: Job<{ N: bigint }, Law> = {
  name: 'family',
  span: ({ N }) => ({ from: N, end: N + 2n }),
  estimate: ({ set }) => ({
    seconds: 2 * bitsOf(set) * levelsOf(set) * BIT_SECONDS,
    values: 1,
    megabytes: bitsOf(set) / 1e6,
  }),
  split: (context, task) => unsplit(law, task, law.estimate(context, task).seconds),
  *run({ set }, { N }) {
    const results: bigint[] = [];
    let done = 0;
    for (const factors of [set.primes, set.primes.map((q) => factorOf(q, N))]) {
      const steps = product(factors);
      let step = steps.next();
      while (!step.done) {
        done += step.value;
        yield done / (2 * factors.length * levelsOf(set));
        step = steps.next();
      }
      results.push(step.value);
    }
    yield { ...law.span({ N }), period: 12n * results[0], step: factorOf(3n, N) * results[1] };
  },
};
export default law;

const PERIOD = 'the period of these primes';

/** A period that the type of N cannot hold is refused before the long work. */
function checkPeriodFits(set: PrimeSet, N: number | bigint): void {
  like(N, productUpTo(set, 12n, 2n ** 53n), PERIOD);
}

export function planFamily<N extends number | bigint>(set: PrimeSet, N: N): Plan<Family<Like<N>>> {
  if (set.isGoldbach)
    throw rangeError(
      "primes must be a fixed set: Goldbach's count has no period, and so no affine family",
    );
  const sum = BigInt(N);
  const typed = (value: bigint): Like<N> => like(N, value, PERIOD) as Like<N>;
  checkPeriodFits(set, N);
  const first = ((sum - 2n) % productUpTo(set, 12n, sum)) + 2n;
  let found: Law;
  const plan = mapPlan(planCount(set, first), (base) => {
    const { period, step } = found;
    return {
      first: typed(first),
      period: typed(period),
      base: typed(base),
      step: typed(step),
      value: typed(base + ((sum - first) / period) * step),
      mainTerm: { whole: typed((step * sum) / period), remainder: typed((step * sum) % period) },
    };
  });
  function take(piece: Law): void {
    found = piece;
  }
  return { ...plan, orders: [...plan.orders, order(law, { N: sum }, take)] };
}
