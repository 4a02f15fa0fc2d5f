// Checks the arguments of each kind of job, once for both APIs and the front ends, and asks the engine
// for its plan. `primes` is what a caller may pass, or a set that has been checked.

import * as engine from '../engine/index.js';
import {
  andThen,
  checkSum,
  checkWindow,
  describe,
  like,
  mapPlan,
  primeSet,
  rangeError,
  typeError,
} from '../engine/index.js';
import type {
  Like,
  Plan,
  Steps,
  Stream,
  Sum,
  Values,
  Verification,
  VerifyOptions,
} from '../engine/index.js';

export type Request<Result> = Plan<Result> | Steps<Plan<Result>>;

export function g<N extends Sum>(N: N, primes: unknown): Request<Like<N>> {
  checkSum('N', N);
  return andThen(primeSet(primes), (set) =>
    mapPlan(engine.planCount(set, BigInt(N)), (value) => like(N, value) as Like<N>),
  );
}

/** The pairs among one shard of N's candidates. */
export function shard(N: bigint, primes: unknown, which?: engine.Shard): Request<bigint> {
  if (which === undefined || which.count === 1n) return g(N, primes);
  checkSum('N', N);
  const all = engine.whole(N);
  const portion = { ...all, ...engine.shardOf(all.end, which) };
  return andThen(primeSet(primes), (set) => engine.planPortion(set, N, portion));
}

/** The smaller parts of N's pairs, in batches. */
export function parts(N: Sum, primes: unknown, from?: unknown): engine.PairSearch {
  checkSum('N', N);
  const set = engine.complete(primeSet(primes));
  const least = boundOf('from', from) || 1n;
  return new engine.PairSearch(set, BigInt(N), least);
}

export function gRange(
  from: Sum,
  to: Sum,
  primes: unknown,
  { out, maxMegabytes }: engine.ArrayOptions = {},
): Request<Values> {
  const [first, last] = checkWindow(from, to);
  engine.checkLength(Number((last as number) - (first as number)) / 2 + 1);
  return andThen(primeSet(primes), (set) =>
    engine.planRange(set, first, last, { out, maxMegabytes }),
  );
}

export function gChunks(
  from: Sum,
  to: Sum,
  primes: unknown,
  borrow: unknown = false,
): Stream | Steps<Stream> {
  const [first, last] = checkWindow(from, to);
  if (typeof borrow !== 'boolean')
    throw typeError(`borrow must be true or false; got ${describe(borrow)}`);
  return andThen(primeSet(primes), (set) => engine.planStream(set, first, last, borrow));
}

function* planList(
  sums: unknown,
  checking: engine.PrimeSet | Steps<engine.PrimeSet>,
  { out, maxMegabytes = engine.ARRAY_MEGABYTES }: engine.ArrayOptions,
): Steps<Plan<Values>> {
  const given = engine.isList(sums) ? sums : yield* engine.gatheredSums(sums);
  const set = engine.isSteps(checking) ? yield* checking : checking;
  const list = yield* engine.sumList(given, engine.bufferBytes(maxMegabytes));
  return yield* engine.planList(set, list, { out, maxMegabytes });
}

/** Both arguments are read before the first pause, so that the caller can then change them. */
export function gMany(
  sums: unknown,
  primes: unknown,
  options: engine.ArrayOptions = {},
): Request<Values> {
  return planList(sums, primeSet(primes), options);
}

export function oracle<N extends Sum>(N: N, primes: unknown): Request<Like<N>> {
  engine.checkKernelSum('N', N);
  return andThen(primeSet(primes), (set) =>
    mapPlan(engine.planOracle(set, BigInt(N)), (value) => like(N, value) as Like<N>),
  );
}

export function verify<N extends Sum>(
  from: N,
  to: N,
  primes: unknown,
  { oracle: name = 'bitset' }: VerifyOptions = {},
): Request<Verification<N>> {
  const [first, last] = checkWindow(from, to) as [N, N];
  if (name !== 'bitset' && name !== 'gcd') {
    const errorOf = typeof name === 'string' ? rangeError : typeError;
    throw errorOf(`oracle must be 'bitset' or 'gcd'; got ${describe(name)}`);
  }
  return andThen(primeSet(primes), (set) => engine.planVerify(set, first, last, name === 'gcd'));
}

export function family<N extends Sum>(N: N, primes: unknown): Request<engine.Family<Like<N>>> {
  checkSum('N', N);
  return andThen(primeSet(primes), (set) => engine.planFamily(set, N));
}

export function summary<N extends Sum>(
  from: N,
  to: N,
  primes: unknown,
): Request<engine.Summary<N>> {
  const [first, last] = checkWindow(from, to) as [N, N];
  return andThen(primeSet(primes), (set) => engine.planSummary(set, first, last));
}

/** Every value of a window, counted into the columns of a picture. */
export function strips(frame: engine.Frame, primes: unknown): Request<engine.Strip[]> {
  checkWindow(frame.first, frame.last);
  return andThen(primeSet(primes), (set) => engine.planStrips(set, frame));
}

/** The values of a window whose heights lie in its band, or a fraction of them. */
export function inBand(
  frame: engine.Frame,
  primes: unknown,
  fraction: number,
): Request<engine.Listing> {
  checkWindow(frame.first, frame.last);
  return andThen(primeSet(primes), (set) => engine.planInBand(set, frame, fraction));
}

function boundOf(name: string, bound: unknown): bigint | undefined {
  if (bound === undefined) return undefined;
  engine.checkInteger(name, bound);
  if (bound < 0) throw rangeError(`${name} must not be negative; got ${describe(bound)}`);
  return BigInt(bound);
}

/** The zeros of a window or of one shard of it, with all that the command tells of it. */
export function search(
  primes: unknown,
  { from, to }: engine.ZerosOptions<Sum> = {},
  how?: engine.Search,
): ReturnType<typeof engine.planZeros> | Steps<ReturnType<typeof engine.planZeros>> {
  const least = boundOf('from', from);
  const most = boundOf(how?.wording?.to ?? 'to', to);
  if (from !== undefined && to !== undefined) engine.checkOrder(from, to);
  return andThen(primeSet(primes), (set) => engine.planZeros(set, least, most, how));
}

function numbersOf(sums: BigUint64Array): number[] {
  const words = engine.halves(sums);
  const numbers: number[] = [];
  for (let i = 0; i < sums.length; i++) numbers.push(engine.numberAt(words, i));
  return numbers;
}

export function zeros(primes: unknown, bounds: engine.ZerosOptions<Sum> = {}): Request<Sum[]> {
  const isBig = typeof bounds.from === 'bigint' || typeof bounds.to === 'bigint';
  return andThen(search(primes, bounds), (plan) =>
    mapPlan(plan, ({ sums }): Sum[] => (isBig ? Array.from(sums) : numbersOf(sums))),
  );
}
