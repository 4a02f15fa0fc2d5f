import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bestBuild } from '../../src/kernel/embedded.js';

test('a host with no Buffer decodes the embedded kernel too', () => {
  const { Buffer } = globalThis;
  globalThis.Buffer = undefined;
  const bytes = bestBuild();
  globalThis.Buffer = Buffer;
  const file = readFileSync(new URL('../../build/kernel.wasm', import.meta.url));
  expect(Buffer.compare(bytes, file)).toBe(0);
});
