// Random jobs of every kind, each held to its estimate. The kernel counts the work that it does, so no
// clock is read. It needs the engine's source, which the caller passes in.

import { Random } from '../support/random.js';

/** A job may spend this many times its estimate, and this much more. */
const FACTOR = 4;
const SLACK_SECONDS = 0.005;

/** A whole number whose logarithm is uniform. */
function anySize(random, least, most) {
  return Math.round(least * (most / least) ** (random.between(0, 1e6) / 1e6));
}

function drawSet(random, primesUpTo, largest) {
  const limit = anySize(random, 10, largest);
  const all = primesUpTo(limit).slice(2);
  const some = (count) =>
    Array.from({ length: count }, () => all[anySize(random, 1, all.length) - 1]);
  const modulus = random.pick(3, 3, 4, 4, 5, 7, 8, 11, 12, 13);
  const residue = random.pick(1, modulus - 1);
  const low = anySize(random, 5, limit);
  const percent = random.pick(1, 10, 50, 90, 99);
  const [name, make] = random.pick(
    ['goldbach', () => 'goldbach'],
    [`..${limit}`, () => all],
    [`${low}..${limit}`, () => all.filter((q) => q >= low)],
    [`${residue} mod ${modulus} to ${limit}`, () => all.filter((q) => q % modulus === residue)],
    [`not 1 mod ${modulus} to ${limit}`, () => all.filter((q) => q % modulus !== 1)],
    [`${percent}% to ${limit}`, () => all.filter(() => random.between(1, 100) <= percent)],
    ['', () => some(random.between(2, 20))],
    ['', () => [...all.slice(0, random.between(1, 8)), ...some(random.between(2, 14))]],
  );
  const primes = make();
  return { primes, limit, name: name || String([...new Set(primes)].sort((x, y) => x - y)) };
}

function drawWindow(random, limit) {
  const [least, most] = random.pick([1, 1], [1, 2 * limit], [1, 1e9], [1e6, 1e14], [1e12, 9e18]);
  const from = 2n * BigInt(anySize(random, least, most));
  const length = anySize(random, 1, random.pick(1e3, 1e6, 1e9));
  return { from, to: from + 2n * BigInt(length - 1) };
}

function scattered(random, { from, to }) {
  const half = Number((to - from) / 2n);
  const length = anySize(random, 1, 1e4);
  return BigUint64Array.from(
    { length },
    () => from + 2n * BigInt(anySize(random, 1, half + 1) - 1),
  );
}

/** Each makes a request from a set and a window. */
export const KINDS = {
  count: (request, primes, { to }) => request.g(to, primes),
  'long count': (request, primes, { from, to }) => request.g(from * to * to, primes),
  shard: (request, primes, { to }) => request.shard(to, primes, { index: 2n, count: 7n }),
  range: (request, primes, { from, to }) => request.gRange(from, to, primes),
  list: (request, primes, window, random) => request.gMany(scattered(random, window), primes),
  summary: (request, primes, { from, to }) => request.summary(from, to, primes),
  picture: (request, primes, { from, to }) =>
    request.strips({ first: from, last: to, columns: 50, residual: true, familyPrimes: 1 }, primes),
  oracle: (request, primes, { to }) => request.oracle(to, primes),
  verify: (request, primes, { from, to }) => request.verify(from, to, primes),
  family: (request, primes, { to }) => request.family(to, primes),
  zeros: (request, primes, window) => request.search(primes, window),
  'zeros and the hardest sum': (request, primes, window) =>
    request.search(primes, window, { wantsHardest: true }),
};

/** Runs a plan, and stops it once it has spent more than its estimate allows. */
export function overrunOf({ engine, Kernel }, plan, megabytes = engine.ARRAY_MEGABYTES) {
  const estimates = engine.estimatesOf(plan, megabytes);
  const estimate = engine.secondsOf(estimates);
  const spentBefore = new Map();
  const spent = () => [...spentBefore].reduce((total, [abi, x]) => total + abi._spent() - x, 0);
  const signal = {
    get aborted() {
      return spent() > FACTOR * estimate + SLACK_SECONDS;
    },
    reason: new Error('overran'),
  };
  const { load } = Kernel.prototype;
  Kernel.prototype.load = function (set) {
    if (!spentBefore.has(this.abi)) spentBefore.set(this.abi, this.abi._spent());
    load.call(this, set);
  };
  try {
    engine.runSync(plan, engine.watchOf({ signal, maxMegabytes: megabytes }));
    return undefined;
  } catch (error) {
    if (error !== signal.reason) throw error;
    return `was estimated at ${estimate} s, and had not ended after ${spent()} s`;
  } finally {
    Kernel.prototype.load = load;
  }
}

/** The first job from this seed that is estimated to take from a hundredth of `maxSeconds` up to it. */
function drawJob({ engine, request }, kind, seed, { maxSeconds, largestPrime }) {
  const random = new Random(seed);
  for (;;) {
    const { primes, limit, name } = drawSet(random, engine.primesUpTo, largestPrime);
    for (let tries = 0; tries < 4; tries++) {
      const window = drawWindow(random, limit);
      const megabytes = random.pick(2, 64, 1024, 1024);
      try {
        const plan = engine.complete(KINDS[kind](request, primes, window, random));
        const seconds = engine.estimatesOf(plan, megabytes).map(engine.withWriting);
        const total = seconds.reduce((x, y) => x + y, 0);
        const what = `${kind}, seed ${seed}: ${name} from ${window.from} to ${window.to} in ${megabytes} MB`;
        if (total <= maxSeconds && (total > maxSeconds / 100 || random.oneIn(10)))
          return { plan, megabytes, what };
      } catch (error) {
        // Some kinds refuse Goldbach's problem, or sums so large.
        if (!(error instanceof RangeError)) throw error;
      }
    }
  }
}

/** A line for each of `count` jobs of one kind that overruns. */
export function* overruns(library, kind, firstSeed, count, sizes) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { plan, megabytes, what } = drawJob(library, kind, seed, sizes);
    const overrun = overrunOf(library, plan, megabytes);
    if (overrun) yield `${what} ${overrun}`;
  }
}
