// Random histories of jobs, sets, builds, aborts, dropped streams and mishaps, against brute force.

import { deepStrictEqual as same, equal } from 'node:assert';
import { g as reference } from 'coprime-pairs/reference';
import { METHODS, SCALAR, SIMD } from '../support/abi.js';
import { allowedUpTo, big, brute } from '../support/expected.js';
import { Random } from '../support/random.js';
import { World } from './world.js';

const LAST = 24_000;
const PRIMES = [...allowedUpTo(160, 'goldbach').entries()].flatMap(([q, is]) => (is ? q : []));
const SETS = [[], [7], [5, 7], [5, 7, 11], [13, 101], PRIMES.slice(0, 8), PRIMES, 'goldbach'];
const SENTINEL = 123_456_789;

const tables = new Map();

function valuesOf(primes, from, to) {
  if (!tables.has(primes)) tables.set(primes, brute(2, LAST / 2, primes));
  return tables.get(primes).slice(from / 2 - 1, to / 2);
}

/** Each starts one job, and checks its result. */
const JOBS = {
  async value({ parallel, primes, to, options }) {
    equal(BigInt(await parallel.g(to, primes, options)), valuesOf(primes, to, to)[0]);
  },
  async wideValue({ parallel, to, options }) {
    const [N, primes] = [10n ** 30n + BigInt(to), [7, 2n ** 61n - 1n, 1_000_003, 2 ** 31 - 1, 11]];
    equal(await parallel.g(N, primes, options), reference(N, primes));
  },
  async range({ parallel, primes, from, to, options }) {
    same(big(await parallel.gRange(from, to, primes, options)), valuesOf(primes, from, to));
  },
  async sharedMemory({ parallel, primes, from, to, options, settled }) {
    const out = new Uint32Array(new SharedArrayBuffer(2 * (to - from + 2)));
    try {
      await parallel.gRange(from, to, primes, { ...options, out });
      same(big(out), valuesOf(primes, from, to));
    } finally {
      settled.push(out.fill(SENTINEL));
    }
  },
  async stream({ parallel, primes, from, to, options, random, world }) {
    const stream = parallel.gChunks(from, to, primes, options);
    for (let step; !(step = await stream.next()).done; from += 2 * step.value.values.length) {
      const { values } = step.value;
      same(
        [step.value.from, big(values)],
        [from, valuesOf(primes, from, to).slice(0, values.length)],
      );
      if (random.oneIn(8)) return random.oneIn(3) ? stream.return() : world.collect(stream);
    }
    equal(from, to + 2);
  },
  async list({ parallel, primes, from, to, options, random }) {
    const sums = Array.from({ length: random.pick(1, 3, 100, 1000) }, () =>
      random.oneIn(30) ? 2 * random.between(1, LAST / 2) : 2 * random.between(from / 2, to / 2),
    );
    const given = random.pick(sums, big(sums), Uint32Array.from(sums), Int16Array.from(sums));
    const values = await parallel.gMany(given, primes, options);
    same(
      big(values),
      sums.map((N) => valuesOf(primes, N, N)[0]),
    );
  },
  async summary({ parallel, primes, from, to, options }) {
    const { sum, greatest } = await parallel.summary(from, to, primes, options);
    const values = valuesOf(primes, from, to);
    const most = values.reduce((x, y) => (y > x ? y : x));
    same([sum, greatest.N], [values.reduce((x, y) => x + y), from + 2 * values.indexOf(most)]);
  },
  async verify({ parallel, primes, from, to, options }) {
    const expected = { checked: (to - from) / 2 + 1, mismatches: [] };
    same(await parallel.verify(from, to, primes, options), expected);
  },
  async zeros({ parallel, primes, from, options }) {
    const to = Math.min(from, 3000);
    const expected = valuesOf(primes, 2, to).flatMap((count, i) => (count ? [] : 2 + 2 * i));
    same(await parallel.zeros(primes, { to, ...options }), expected);
  },
  async picture({ Runner, request, primes, from, to, options }) {
    const frame = { first: BigInt(from), last: BigInt(to), columns: 9, familyPrimes: 0 };
    const strips = await new Runner(options).run(request.strips(frame, primes));
    const counts = strips.flatMap(({ cells }) => [...cells].filter((_, i) => i % 2));
    equal(
      counts.reduce((x, y) => x + y),
      (to - from) / 2 + 1,
    );
  },
  async allocated({ blocking, parallel, primes, from, to, options, kept }) {
    const out = blocking.allocate(Uint32Array, 5000);
    kept.push(out);
    same(
      big(await parallel.gRange(from, to, primes, { ...options, out })),
      valuesOf(primes, from, to),
    );
  },
  async blocking({ blocking, primes, from, to, random, world }) {
    // The instances that `init` drops are garbage, which this host never collects.
    if (random.oneIn(3) && world.mishap !== 'few instances')
      await blocking.init(random.pick(SIMD, SCALAR));
    const values = blocking.gRange(from, to, primes, { maxSeconds: Infinity });
    same(big(values), valuesOf(primes, from, to));
  },
};

/** The errors that each mishap may cause. Any other is a fault, as is any wrong value. */
const EXCUSES = {
  deaths: /worker thread (died|could not start)/,
  'lost pieces': /(pieces? (of a job|from)|shares of a job) .*please report|list of sums changed/,
  'mixed tunings': /followed different plans/,
};

function tuningOf(random) {
  return {
    method: random.pick(0, 0, 0, METHODS.each, METHODS.convolution, METHODS.window),
    segmentBits: random.pick(0, 64, 200),
    transformLog: random.pick(0, 8),
    sieveMembers: random.pick(0, 0, 40),
    cover: random.pick(0, 2),
    stepCost: random.pick(20_000, 1e6),
  };
}

async function runJob(context, primes) {
  const { random, world } = context;
  const name =
    context.job ?? random.pick(...Object.keys(JOBS), 'sharedMemory', 'stream', 'range', 'list');
  const length = random.pick(1, 3, 40, 200, 600);
  const from = 2 * (random.oneIn(4) ? random.between(1, 9) : random.between(1, LAST / 2 - length));
  const controller = new AbortController();
  const abort = () => controller.abort('aborted');
  const options = {
    threads: random.between(1, 4),
    maxSeconds: Infinity,
    maxMegabytes: random.pick(8, 100, 1024, 1024),
    signal: controller.signal,
    onProgress: random.oneIn(10) ? () => random.oneIn(5) && abort() : undefined,
  };
  if (random.oneIn(5)) world.timers.add({ action: abort, due: world.now + random.between(0, 200) });
  try {
    await JOBS[name]({ ...context, primes, from, to: from + 2 * (length - 1), options });
    return 'right';
  } catch (cause) {
    if (cause === 'aborted') return cause;
    if (EXCUSES[world.mishap]?.test(cause.message)) return 'refused';
    throw new Error(`${name}, ${length} from ${from}, primes ${primes}: ${cause.message}`, {
      cause,
    });
  }
}

async function runHistory(source, seed, count, forced = {}) {
  const random = new Random(seed);
  const mishaps = [
    'forbidden',
    'blocked',
    'little memory',
    'few instances',
    ...Object.keys(EXCUSES),
  ];
  const mishap = forced.mishap ?? random.pick(...mishaps, ...mishaps.map(() => 'none'));
  const usual = tuningOf(random);
  const tuning = () => (mishap === 'mixed tunings' ? tuningOf(random) : usual);
  const world = new World(source, random, { slowdown: 10 ** random.between(4, 7), tuning, mishap });
  const context = { ...world.library, world, random, settled: [], kept: [], job: forced.job };
  await context.blocking.init(random.pick(SIMD, SCALAR));
  // What a worker keeps matters only while the set stays the same.
  let primes = random.pick(...SETS);
  const isCrowded = mishap === 'few instances';
  async function caller() {
    for (let i = 0; i < (isCrowded ? 2 : 8); i++) {
      if (random.oneIn(8)) primes = random.pick(...SETS);
      count(await runJob(context, primes));
    }
  }
  let outcome = new Error('a job never settled');
  Promise.all(Array.from({ length: isCrowded ? 16 : random.between(1, 3) }, caller)).then(
    () => (outcome = undefined),
    (error) => (outcome = error),
  );
  await world.run();
  if (outcome) throw outcome;
  equal(world.workers.size, 0, 'workers outlived their jobs');
  for (const out of context.settled)
    equal(out.filter((x) => x !== SENTINEL).length, 0, 'a worker wrote after its job had settled');
  for (const [event, times] of Object.entries(world.seen)) count(event, times);
}

/**
 * Runs the histories with these seeds, and returns how often each thing happened in them. Each draws
 * its own mishap and jobs, unless `forced` names a `mishap` or a `job`.
 */
export async function simulate(source, firstSeed, histories, forced) {
  const totals = {};
  const count = (event, times = 1) => (totals[event] = (totals[event] ?? 0) + times);
  for (let seed = firstSeed; seed < firstSeed + histories; seed++) {
    await runHistory(source, seed, count, forced).catch((cause) => {
      throw new Error(`history ${seed}: ${cause.message}`, { cause });
    });
  }
  return totals;
}
