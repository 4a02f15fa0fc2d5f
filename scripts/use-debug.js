// For `node --import`: makes the program run on the kernel that `npm run build:debug` has made.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { init } from 'coprime-pairs';
import { STAMP } from './stamp.js';

const bytes = readFileSync(new URL('../build/debug/kernel.wasm', import.meta.url));
// `init` would take an old kernel for another release's, and use the embedded one in silence.
if (!bytes.includes(STAMP)) throw new Error('The debug kernel is stale; run npm run build:debug');
const module = new WebAssembly.Module(bytes);
await init(module);
const required = /** @type {{ init: typeof init }} */ (
  createRequire(import.meta.url)('coprime-pairs')
);
await required.init(module);
