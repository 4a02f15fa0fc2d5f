import { expect, test } from 'vitest';
import { ROOT, succeed } from '../support/command.js';
import { brute } from '../support/expected.js';
import known from '../support/known-values.json';

const { A045917, A065577 } = known.oeis;

test('examples/goldbach gives the published counts', () => {
  expect(succeed(process.execPath, ['examples/goldbach'], { cwd: ROOT })).toBe(
    `100000000 has ${A065577[7]} Goldbach partitions\nthe comet begins ${A045917.join(' ')} and ends ${A065577[3]}\n`,
  );
});

test('examples/bare', () => {
  expect(succeed(process.execPath, ['examples/bare'], { cwd: ROOT })).toBe(
    `g(100, 7) = 6\ng(90..100, {5, 7}) = ${brute(90, 6, [5, 7]).join(' ')}\n`,
  );
});
