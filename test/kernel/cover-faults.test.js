// Kernels with a fault put into the cover by large parts. The checks of that cover must catch each.

import { readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { expect, test } from 'vitest';
import { Host } from '../support/abi.js';
import { allowedUpTo } from '../support/expected.js';
import { leftOpen, OPEN_SUMS, searchOn } from '../support/search.js';

const [FROM, TO, PARTS] = [4n * 10n ** 18n, 4n * 10n ** 18n + 500_000n, 6];
const RIGHT = {
  open: leftOpen(FROM, TO, PARTS, allowedUpTo(300_000, 'goldbach')).join(),
  covered: 250_001n,
};
const FAULTS = {
  'a stretch off by one bit': ['8 * u64(depth) + 1', '8 * u64(depth) + 1 + u64(FAULT)'],
  'a skipped run': ['if (!isOpen) {', 'if (FAULT && residue == 98) continue; if (!isOpen) {'],
  'a skipped window': ['turn += u64(RUN);', 'turn += u64(RUN) << u64(FAULT);'],
  'a composite large part': ['if (isAllowed(q))', 'if (isAllowed(q) || (FAULT && q % 11 == 0))'],
  'a wrong bit in the table': [
    '    makeTable();',
    'makeTable(); if (FAULT) store<u8>(table + 48 * stride + 50, load<u8>(table + 48 * stride + 50) ^ 1);',
  ],
};

/** One kernel has all the faults, and an export that switches one on. */
async function compile() {
  let binary;
  const unused = new Set(Object.keys(FAULTS));
  function readFile(name) {
    let text = readFileSync(name, 'utf8');
    for (const [i, [fault, [right, wrong]]] of Object.entries(FAULTS).entries()) {
      if (!name.includes('zeros/') || !text.includes(right)) continue;
      unused.delete(fault);
      text = text.replace(right, wrong.replaceAll('FAULT', `(fault == ${i + 1})`));
    }
    const control = '@global let fault = 0; export function setFault(n: i32): void { fault = n; }';
    return name === 'assembly/index.ts' ? text + control : text;
  }
  const args = ['assembly/index.ts', '--target', 'kernel', '--optimizeLevel', '0'];
  const { error, stderr } = await asc.main(args, {
    readFile,
    writeFile: (_, bytes) => void (binary = bytes),
  });
  expect([error && String(stderr), [...unused]]).toEqual([null, []]);
  return new Host(new WebAssembly.Module(binary));
}

const host = await compile();

function outcome(fault) {
  host.abi.setFault(fault);
  const tuning = { cover: 2, fixedParts: PARTS, windowRuns: 1 };
  const { zeros, covered } = searchOn(host, 'goldbach', FROM, TO, tuning, 4096, OPEN_SUMS);
  return { open: zeros.join(), covered };
}

test('with no fault, the open sums and their count are right', () => {
  expect(outcome(0)).toEqual(RIGHT);
});

test.each(Object.keys(FAULTS).map((name, i) => [name, i + 1]))('%s is caught', (name, fault) => {
  const { open, covered } = outcome(fault);
  // The count, which every search checks, shows what was skipped.
  expect(name.includes('skipped') ? covered === RIGHT.covered : open === RIGHT.open).toBe(false);
});
