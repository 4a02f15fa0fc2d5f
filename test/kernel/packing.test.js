import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import builds from '../../build/kernels.json';
import { pack } from '../../scripts/pack.js';
import { unpack } from '../../src/kernel/packing.js';

test('the embedded builds are the two .wasm files', () => {
  const files = ['kernel', 'kernel.scalar'].map((name) =>
    readFileSync(new URL(`../../build/${name}.wasm`, import.meta.url)),
  );
  expect([
    builds.simdLength,
    Buffer.concat(files).equals(unpack(builds.packed, builds.length)),
  ]).toEqual([files[0].length, true]);
});

test('any bytes come back as they were packed', () => {
  const runs = fc.array(fc.tuple(fc.uint8Array({ maxLength: 40 }), fc.nat(30)));
  fc.assert(
    fc.property(runs, (parts) => {
      const bytes = Buffer.concat(parts.flatMap(([part, times]) => Array(times).fill(part)));
      return bytes.equals(unpack(pack(bytes), bytes.length));
    }),
    { seed: 1, numRuns: 50 },
  );
});
