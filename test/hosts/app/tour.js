// A user's program that calls every export of the four entries, and reaches each of the kernel's
// methods. It uses only the language itself, so that any host can run it. ../expected-tour.js has
// what it must give.

import * as main from 'coprime-pairs';
import * as light from 'coprime-pairs/one-prime';
import * as parallel from 'coprime-pairs/parallel';
import * as reference from 'coprime-pairs/reference';

const upTo = (limit) => main.primesUpTo(limit);

/** The length, the total, and the first, middle and last values. */
function outline(values) {
  const total = values.reduce((sum, value) => sum + value);
  return [values.length, total, values[0], values[values.length >> 1], values.at(-1)];
}

/** The length, the total and the last value. */
async function outlineOfStream(chunks) {
  let length = 0;
  let total = 0;
  let last;
  for await (const { values } of chunks) {
    length += values.length;
    total += values.reduce((sum, value) => sum + value);
    last = values.at(-1);
  }
  return [length, total, last];
}

function figuresOf({ count, sum, least, greatest }) {
  return [count, sum, least.N, least.value, greatest.N, greatest.value];
}

function verdictOf({ checked, mismatches }) {
  return [checked, mismatches.length];
}

async function failureOf(call) {
  try {
    return await call();
  } catch (error) {
    return error.code ?? error.name;
  }
}

function stop() {
  throw new EvalError('stopped by the caller');
}

const dense = Uint32Array.from({ length: 1000 }, (_, i) => 2 * i + 2);

/** For each method of a range, the arguments for which the planner chooses it. */
export const RANGES = {
  ramp: [2, 2e4, 1009],
  each: [1e12, 1e12, upTo(37)],
  strided: [1e6, 1_002_000, upTo(19)],
  convolution: [1e6, 1_020_000, upTo(1000)],
  squaring: [2, 2e5, 'goldbach'],
  window: [1e6, 1_000_200, upTo(1000)],
};

/** Each is named for the export that it calls, and then for what it reaches. */
export const STOPS = {
  'main.kernelBuild': () => main.kernelBuild(),
  'main.init': () => main.init().then(() => main.g(100, 7)),
  'main.primesUpTo': () => outline(main.primesUpTo(100)),
  'main.g closed form': () => [main.g(100, 7), main.g(10n ** 30n, 7)],
  'main.g period law': () => main.g(10n ** 30n, [5, 7, 11]),
  'main.g recursion': () => main.g(1e8, 'goldbach'),
  'main.g refusals': () =>
    Promise.all([
      failureOf(() => main.g(101, 7)),
      failureOf(() => main.g('100', 7)),
      failureOf(() => main.g(1e14, 'goldbach', { maxSeconds: 1 })),
      failureOf(() => main.g(1e10, 'goldbach', { onProgress: stop })),
    ]),
  'main.gRange ramp': () => outline(main.gRange(...RANGES.ramp)),
  'main.gRange period table': () => outline(main.gRange(2n, 200_000n, [5, 7, 11])),
  'main.gRange meeting': () => main.gRange(...RANGES.each)[0],
  'main.gRange strided': () => outline(main.gRange(...RANGES.strided)),
  'main.gRange convolution': () => outline(main.gRange(...RANGES.convolution)),
  'main.gRange squaring': () => outline(main.gRange(...RANGES.squaring)),
  'main.gRange sieved window': () => outline(main.gRange(...RANGES.window)),
  'main.gMany one prime': () => [...main.gMany([100, 2, 3e4], 7)],
  'main.gMany scattered': () => [...main.gMany([1_000_000n, 100n], upTo(100))],
  'main.gMany dense': () => outline(main.gMany(dense, upTo(100))),
  'main.gChunks': () => outlineOfStream(main.gChunks(2, 1e6, 7, { borrow: true })),
  'main.allocate': () => outline(main.gRange(2, 2e5, 7, { out: main.allocate(Float64Array, 1e5) })),
  'main.summary': () => figuresOf(main.summary(4, 2000, 'goldbach')),
  'main.oracle': () => [main.oracle(1e4, [5, 7]), main.oracle(1e4, 'goldbach')],
  'main.verify bitsets': () => verdictOf(main.verify(2, 1e4, upTo(17))),
  'main.verify gcd': () => verdictOf(main.verify(2, 500, 7, { oracle: 'gcd' })),
  'main.pairs': () => [
    [...main.pairs(22, 7)],
    [...main.pairs(100n, 'goldbach')],
    [...main.pairs(100, [5, 7], { from: 20 })],
  ],
  'main.zeros': () => [main.zeros([5, 7]), main.zeros(upTo(100), { to: 2000 })],
  'main.family': () => {
    const { first, period, base, step, value } = main.family(100, 7);
    return [first, period, base, step, value];
  },
  'main.explain': () => [main.explain(100, 7).m, main.explain(100, 7).g, main.explain(96, 7).g],
  'main.solveRemainder': () => main.solveRemainder(5, 0, 4, 13).minimal,

  'light.init': () => light.init().then(() => light.g(100, 7)),
  'light.g': () => light.g(10n ** 30n, 7),
  'light.gRange': () => [outline(light.gRange(2, 2e4, 7)), outline(light.gRange(2, 2e4, 1009))],
  'light.gMany': () => outline(light.gMany(dense, 7)),
  'light.gChunks': () => outlineOfStream(light.gChunks(2, 1e6, 7)),
  'light.allocate': () =>
    outline(light.gRange(2, 2e5, 7, { out: light.allocate(Uint32Array, 1e5) })),

  // The first two are long enough for workers, or for many slices where none can start.
  'parallel.g': () => parallel.g(1e10, upTo(1e5)),
  'parallel.gChunks': () => outlineOfStream(parallel.gChunks(2, 1e7, upTo(1000))),
  'parallel.g stopped': () => failureOf(() => parallel.g(1e10, 'goldbach', { onProgress: stop })),
  'parallel.gRange': () => parallel.gRange(2, 2e5, 'goldbach').then(outline),
  'parallel.gMany': () => parallel.gMany(dense, upTo(100)).then(outline),
  'parallel.summary': () => parallel.summary(4, 2000, 'goldbach').then(figuresOf),
  'parallel.verify': () => parallel.verify(2, 1e4, upTo(17)).then(verdictOf),
  'parallel.zeros': () => parallel.zeros('goldbach', { to: 1e5 }),

  'reference.g': () => [reference.g(100n, 7n), reference.g(1000n, [5n, 7n])],
  'reference.bruteForce': () => reference.bruteForce(100n, 7n),
  'reference.delta': () => reference.delta(7n, -1n),
  'reference.H': () => [reference.H(-1n), reference.H(0n)],
  'reference.indicator': () => [reference.indicator(0n), reference.indicator(1n)],
  'reference.euclideanSequences': () => Object.values(reference.euclideanSequences(13n, 5n, 4n)),
  'reference.minimalSolution': () => reference.minimalSolution(13n, 5n, 4n),
  'reference.kappa': () => reference.kappa(4n, 1n),
  'reference.kappaBar': () => reference.kappaBar(1n, 5n, 7n),
  'reference.tau': () => [reference.tau(4n, 1n), reference.tau(4n, 2n)],
  'reference.nu': () => reference.nu(4n, 1n),
  'reference.nuBar': () => reference.nuBar(1n, 5n, 7n),
  'reference.lambda': () => reference.lambda(4n, 1n, 5n),
  'reference.lambdaBar': () => reference.lambdaBar(1n, 1n, 5n, 7n),
  'reference.M': () => [reference.M(5n), reference.M(7n)],
  'reference.a': () => reference.a(7n),
  'reference.b': () => reference.b(7n),
  'reference.f': () => reference.f(50n, 7n),
  'reference.h': () => [reference.h(0n), reference.h(1n), reference.h(2n)],
  'reference.m': () => reference.m(50n),
  'reference.omega': () => reference.omega(50n, 7n),
  'reference.eta': () => reference.eta(50n, 7n),
  'reference.etaBar': () => reference.etaBar(50n, 7n),
  'reference.Q': () => reference.Q(50n, 7n),
  'reference.Q0': () => reference.Q0(48n, 7n),
};

/** The digest: a line for each stop, with its results or its error. */
export async function tour() {
  const lines = [];
  for (const [name, visit] of Object.entries(STOPS)) {
    try {
      lines.push(`${name}: ${await visit()}`);
    } catch (error) {
      lines.push(`${name} threw ${error}`);
    }
  }
  return lines.join('\n');
}
