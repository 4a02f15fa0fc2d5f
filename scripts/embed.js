// The text of the module `embedded:kernels`, which holds a kernel and its scalar twin.
//
// It is hexadecimal. A minifier turns escapes into raw UTF-8, which a page with no charset then
// misreads, and base64 gzips worse, since the same bytes can look different in it. The twins are much
// alike, so pieces of each alternate: gzip finds a repeat only within 32 kB.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const PIECE_DIGITS = 10_000;

/** @type {(name: string) => string} */
function hexOf(name) {
  return readFileSync(join(import.meta.dirname, '../build', `${name}.wasm`), 'hex');
}

/** @type {(name: 'kernel' | 'one-prime') => string} */
export function kernelsModule(name) {
  const twins = [hexOf(name), hexOf(`${name}.scalar`)];
  const count = Math.ceil(twins[0].length / PIECE_DIGITS);
  const pieces = Array.from({ length: count }, (_, i) =>
    twins.map((hex) => hex.slice((hex.length * i) / count, (hex.length * (i + 1)) / count)),
  );
  return `export default ${JSON.stringify(pieces)};`;
}
