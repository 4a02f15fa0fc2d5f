// Compiles one target of asconfig.json.

import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

const ASC = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');

export async function buildKernel(target: 'simd' | 'scalar'): Promise<void> {
  await promisify(execFile)(process.execPath, [ASC, '--target', target]);
}
