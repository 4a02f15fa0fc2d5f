// What tells this release's kernels from any other's: the version, and a digest of their source.

import { createHash } from 'node:crypto';
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, '..');

/** @type {{ version: string }} */
const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const hash = createHash('sha256');
for (const name of readdirSync(join(ROOT, 'assembly'), {
  recursive: true,
  encoding: 'utf8',
}).sort())
  if (name.endsWith('.ts')) hash.update(readFileSync(join(ROOT, 'assembly', name)));
export const STAMP = `${version} ${hash.digest('hex').slice(0, 12)}`;

/** The constants that a bundler must define. */
export const DEFINES = {
  VERSION: JSON.stringify(version),
  KERNEL_STAMP: JSON.stringify(STAMP),
  ONE_PRIME: 'false',
};

/**
 * Adds the stamp to a kernel as a custom section. Both lengths are under 128, and so take one byte.
 * @type {(file: string, kind: string) => void}
 */
export function stamp(file, kind) {
  const name = 'coprime-pairs';
  const body = Buffer.from(`${String.fromCharCode(name.length)}${name}${kind} ${STAMP}`);
  appendFileSync(file, Uint8Array.of(0, body.length, ...body));
}
