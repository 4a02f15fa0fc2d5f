// Loops of short calls that vary N, the prime or the set. Each runs in a new process, on one thread.

import { type Case, compare, type Contender } from '../measure.js';
import { FOLDER, peer } from '../peers.js';

const IMPORT = `const { g, gMany, gRange, pairs, primesUpTo } = require(${JSON.stringify(`${FOLDER}/build/index.cjs`)});`;

/** The program adds to `total`. Neither `setUp` nor the start of the process is timed. */
function loop(name: string, expected: number, program: string, setUp = ''): Contender {
  const script = `${setUp}
    const start = performance.now();
    let total = 0;
    ${program}
    console.log(String(performance.now() - start), String(total));`;
  return peer(name, expected, process.execPath, ['-e', script]);
}

// Every expected total is from brute force, or for the million primes from the reference.

const SIEVE_AND_LOOP = `const isPrime = new Uint8Array(1e5 + 1).fill(1, 2);
  for (let d = 2; d * d <= 1e5; d++) if (isPrime[d]) for (let x = d * d; x <= 1e5; x += d) isPrime[x] = 0;
  const primes = Int32Array.from(isPrime.keys()).filter((x) => isPrime[x]);
  function count(N) {
    let pairs = 0;
    for (let i = 0; 2 * primes[i] <= N; i++) pairs += isPrime[N - primes[i]];
    return pairs;
  }
  for (let N = 2; N <= 1e5; N += 2) total += count(N);`;

/** Loading the package is part of the time. */
function* overSums(): Generator<Case> {
  const program = (primes: string): string => `${IMPORT}
    const primes = ${primes};
    for (let N = 2; N <= 1e5; N += 2) total += g(N, primes);`;
  const goldbach = loop('g for each N to 10^5, Goldbach', 25_366_983, program("'goldbach'"));
  const byHand = loop('a sieve, and a loop for each N', 25_366_983, SIEVE_AND_LOOP);
  yield compare(goldbach, byHand, { target: 0.25 });
  const ofSet = loop('g for each N to 10^5, primes to 100', 34_561_914, program('primesUpTo(100)'));
  yield compare(ofSet, { ...goldbach, name: 'the same for Goldbach' }, { target: 1.5 });
}

function overPrimes(): Case {
  const program = 'for (const p of primes) total += g(1e8, p);';
  const setUp = `${IMPORT} const primes = primesUpTo(15_485_866).slice(2);`;
  return compare(
    loop('g(10^8, p) for each of a million primes', 8_333_280_737_401, program, setUp),
    loop('as many calls with one p', 5_952_369_095_238, program, `${setUp} primes.fill(7);`),
    { target: 4 },
  );
}

function overSets(): Case {
  const setUp = `${IMPORT}
    const sets = Array.from({ length: 64 }, (_, i) => primesUpTo(400).slice(2, 3 + i));`;
  const forSum = 'for (let N = 2; N <= 4000; N += 2)';
  const forSet = 'for (const set of sets)';
  const add = 'total += g(N, set);';
  return compare(
    loop(
      'g for each N to 4,000, cycling through 64 sets',
      5_091_132,
      `${forSum} ${forSet} ${add}`,
      setUp,
    ),
    loop('the loops swapped', 5_091_132, `${forSet} ${forSum} ${add}`, setUp),
    { target: 2 },
  );
}

/** `totals` are for 1,000 primes and for four. */
function cycling(name: string, call: string, totals: [number, number]): Case {
  const setUp = `${IMPORT} const primes = primesUpTo(8000).slice(2);`;
  const program = (count: number): string => `for (let i = 0; i < 200_000; i++) {
    const p = primes[i % ${count}];
    total += ${call};
  }`;
  return compare(
    loop(`${name}, cycling through 1,000 primes`, totals[0], program(1000), setUp),
    loop('cycling through four primes', totals[1], program(4), setUp),
    { target: 1.5 },
  );
}

const TRIAL_DIVISION = `function isPrime(n) {
    if (n < 4) return n > 1;
    if (n % 2 === 0 || n % 3 === 0) return false;
    for (let d = 5; d * d <= n; d += 6) if (n % d === 0 || n % (d + 2) === 0) return false;
    return true;
  }
  function leastPart(N) {
    if (N === 4) return 2;
    let h = 3;
    while (!isPrime(h) || !isPrime(N - h)) h += 2;
    return h;
  }`;

function firstPairs(): Case {
  const program = (part: string): string => `for (let N = 4; N <= 1e6; N += 2) total += ${part};`;
  const first = "pairs(N, 'goldbach').next().value[0]";
  return compare(
    loop("the first of Goldbach's pairs for each N to 10^6", 9_902_292, program(first), IMPORT),
    loop('trial division in JavaScript', 9_902_292, program('leastPart(N)'), TRIAL_DIVISION),
    { target: 1.5 },
  );
}

const PLAIN_GENERATOR = `function* pairs(N, p) {
    for (let h = 1, gap = 4; 2 * h <= N; h += gap, gap = 6 - gap) {
      const k = N - h;
      if (k % 3 !== 0 && h % p !== 0 && k % p !== 0) yield [h, k];
    }
  }`;

function allPairs(): Case {
  const program = 'for (let N = 2; N <= 20_000; N += 2) for (const [h] of pairs(N, 7)) total += h;';
  return compare(
    loop('all pairs for each N to 20,000, p = 7', 27_222_284_826, program, IMPORT),
    loop('a plain generator', 27_222_284_826, program, PLAIN_GENERATOR),
    { target: 1.2 },
  );
}

export function* loops(): Generator<Case> {
  yield* overSums();
  yield overPrimes();
  yield overSets();
  yield cycling(
    'gRange of 100 values',
    'gRange(1e6 + 2, 1e6 + 200, p)[99]',
    [33_238_376_000, 26_493_800_000],
  );
  yield cycling(
    'gMany of four',
    'gMany([2, 100, 1e4, 1e6 + 200], p)[3]',
    [33_238_376_000, 26_493_800_000],
  );
  yield firstPairs();
  yield allPairs();
}
