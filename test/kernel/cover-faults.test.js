// Kernels with a fault put into the cover by large parts. The checks of that cover must catch each.

import { expect, onTestFinished, test, vi } from 'vitest';
import { primesUpTo, zeros } from '../../src/index.js';
import { releaseIdleInstances } from '../../src/kernel/instances.js';
import { Host } from '../support/abi.js';
import { patchedKernel } from '../support/patched-kernel.js';
import { leftOpen, OPEN_SUMS, searchOn } from '../support/search.js';

const SET = primesUpTo(5000).slice(2);
const FROM = 4n * 10n ** 18n;
const TO = FROM + 2_000_000n;
const TUNING = { cover: 2, fixedParts: 20, windowRuns: 8 };
const right = (primes) => ({
  open: leftOpen(primes, FROM, TO, TUNING).join(),
  covered: 1_000_001n,
});
const RIGHT = new Map(['goldbach', SET].map((primes) => [primes, right(primes)]));

/** Some of the source, what takes its place, and the set that shows it if Goldbach's does not. */
const FAULTS = {
  'a stretch off by one bit': ['tableTurn) - 1)', 'tableTurn) - 1 - i64(FAULT))'],
  'no offset for the column': ['windowTurn) >> 3)', 'windowTurn) >> 3) * usize(!FAULT)'],
  'no turn of the table in q': ['turn - tableTurn', 'turn - tableTurn * u64(!FAULT)', SET],
  'a table that is combined two bytes on': ['load<u64>(at, 1)', 'load<u64>(at + 1 + usize(FAULT))'],
  'a skipped run': [
    'if (stage == Stage.Untried) {',
    'if (FAULT && residue == 98) continue; if (stage == Stage.Untried) {',
  ],
  'a skipped window': ['turn += u64(RUN);', 'turn += u64(RUN) << u64(FAULT);'],
  'a composite large part': [
    'if (isGoldbach) {',
    'if (FAULT) return isAllowed(larger); if (isGoldbach) {',
  ],
  'a table that is sieved only to 1024': [
    'wheelPrimes, primes);\n    if (!tryFinishUnits()) return 0;\n    stage = Stage.Sieving',
    'wheelPrimes, FAULT ? 170 : primes);\n    if (!tryFinishUnits()) return 0;\n    stage = Stage.Sieving',
  ],
  'a wrong byte in the table': [
    '    makeTable();',
    'makeTable(); if (FAULT) for (let i = 0; i < 96; i++) store<u8>(table + i * stride + 50, 255);',
  ],
};
const CAUGHT_BY_ANY_RUN = Object.keys(FAULTS).slice(0, 3);

/** One kernel has all the faults, and an export that switches one on. */
async function compile() {
  const unused = new Set(Object.keys(FAULTS));
  function patch(name, text) {
    for (const [i, [fault, [right, wrong]]] of Object.entries(FAULTS).entries()) {
      if (!name.includes('zeros/') || !text.includes(right)) continue;
      unused.delete(fault);
      text = text.replace(right, wrong.replaceAll('FAULT', `(fault == ${i + 1})`));
    }
    const control = '@global let fault = 0; export function setFault(n: i32): void { fault = n; }';
    return name === 'assembly/index.ts' ? text + control : text;
  }
  const patched = await patchedKernel(patch);
  expect([...unused], 'faults whose source has changed').toEqual([]);
  return patched;
}

const module = await compile();
const host = new Host(module);
const numberOf = (name) => Object.keys(FAULTS).indexOf(name) + 1;

function outcome(name, primes) {
  host.abi.setFault(numberOf(name));
  try {
    const { zeros, covered } = searchOn(host, primes, FROM, TO, TUNING, 4096, OPEN_SUMS);
    return { open: zeros.join(), covered };
  } catch (error) {
    if (!error.message.includes('failed its check')) throw error;
    return {};
  }
}

test('with no fault, the open sums and their count are right', () => {
  for (const [primes, expected] of RIGHT) expect(outcome('none', primes)).toEqual(expected);
});

test.each(Object.keys(FAULTS))('%s is caught', (name) => {
  const [, , primes = 'goldbach'] = FAULTS[name];
  // The count, which every search checks, shows what was skipped.
  const evidence = name.includes('skipped') ? 'covered' : 'open';
  expect(outcome(name, primes)[evidence]).not.toBe(RIGHT.get(primes)[evidence]);
});

test.each(CAUGHT_BY_ANY_RUN)('%s ends an ordinary search with an error', (name) => {
  const [, , primes = 'goldbach'] = FAULTS[name];
  const { Instance } = WebAssembly;
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function () {
    const instance = new Instance(module);
    instance.exports.setFault(numberOf(name));
    return instance;
  });
  onTestFinished(() => vi.restoreAllMocks());
  releaseIdleInstances();
  const from = primes === SET ? 10n ** 9n : FROM;
  expect(() => zeros(primes, { from, to: from + 10n ** 9n })).toThrow('fails its check');
});
