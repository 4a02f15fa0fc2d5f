// Checks the arguments of each kind of job, once for both faces, and asks the engine for its plan.

import * as engine from '../engine/index.js';
import {
  andThen,
  checkSum,
  checkWindow,
  describe,
  like,
  mapPlan,
  primeSet,
} from '../engine/index.js';
import type {
  Like,
  OutOptions,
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

export function gRange(from: Sum, to: Sum, primes: unknown, out?: Values): Request<Values> {
  engine.checkLength(checkWindow(from, to));
  return andThen(primeSet(primes), (set) => engine.planRange(set, from, to, out));
}

export function gChunks(
  from: Sum,
  to: Sum,
  primes: unknown,
  borrow: unknown = false,
): Stream | Steps<Stream> {
  checkWindow(from, to);
  if (typeof borrow !== 'boolean')
    throw new TypeError(`borrow must be true or false; got ${describe(borrow)}`);
  return andThen(primeSet(primes), (set) => engine.planStream(set, from, to, borrow));
}

export function gMany(
  sums: unknown,
  primes: unknown,
  { out, maxMegabytes }: Partial<OutOptions<Values>> = {},
): Request<Values> {
  return andThen(primeSet(primes), (set) =>
    andThen(engine.sumList(sums), (list) => engine.planList(set, list, out, maxMegabytes)),
  );
}

export function oracle<N extends Sum>(N: N, primes: unknown): Request<Like<N>> {
  engine.checkKernelSum('N', N);
  return andThen(primeSet(primes), (set) =>
    mapPlan(engine.planOracle(set, BigInt(N)), (value) => like(N, value) as Like<N>),
  );
}

export function verify(
  from: Sum,
  to: Sum,
  primes: unknown,
  { oracle: name = 'bitset' }: VerifyOptions = {},
): Request<Verification<Sum>> {
  checkWindow(from, to);
  if (name !== 'bitset' && name !== 'gcd') {
    const Fault = typeof name === 'string' ? RangeError : TypeError;
    throw new Fault(`oracle must be 'bitset' or 'gcd'; got ${describe(name)}`);
  }
  return andThen(primeSet(primes), (set) => engine.planVerify(set, from, to, name === 'gcd'));
}

export function family<N extends Sum>(N: N, primes: unknown): Request<engine.Family<Like<N>>> {
  checkSum('N', N);
  return andThen(primeSet(primes), (set) => engine.planFamily(set, N));
}

export function summary(from: Sum, to: Sum, primes: unknown): Request<engine.Summary<Sum>> {
  checkWindow(from, to);
  return andThen(primeSet(primes), (set) => engine.planSummary(set, from, to));
}

export function zeros(primes: unknown, to: unknown): Request<Sum[]> {
  if (to !== undefined) engine.checkInteger('to', to);
  if (to !== undefined && to < 0)
    throw new RangeError(`to must not be negative; got ${describe(to)}`);
  return andThen(primeSet(primes), (set) =>
    mapPlan(engine.planZeros(set, to), (found): Sum[] =>
      typeof to === 'bigint' ? found.map(BigInt) : found,
    ),
  );
}
