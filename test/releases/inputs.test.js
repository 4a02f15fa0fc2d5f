// The promise on input files. In inputs.json, bit i of `readRightly` says whether ff00452 or 5555394
// read the generator's file i rightly. A change to the generator needs those bits anew.

import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { generate } from '../cli/input/generator.js';
import { read } from '../support/input.js';
import { digest, files, readRightly } from './inputs.json';

test('no generated file is misread, and none that a release read rightly is refused', async () => {
  const [bits, hash] = [Buffer.from(readRightly, 'base64'), createHash('sha256')];
  for (let seed = 0; seed < files; seed++) {
    const { text, column, sums } = generate(seed);
    const mustRead = (bits[seed >> 3] >> (seed & 7)) & 1;
    const found = await read(text, column).catch((error) =>
      mustRead || !(error instanceof RangeError) ? error.message : sums,
    );
    expect(found, `file ${seed}, --column ${column}: ${text.slice(0, 200)}`).toBe(sums);
    hash.update(text);
  }
  expect(hash.digest('hex')).toBe(digest);
});
