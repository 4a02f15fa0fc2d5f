// Builds build/debug/kernel.wasm: the SIMD kernel with names and a source map. Arguments go to the compiler.

import { runTool } from './run-tool.js';
import { stamp } from './stamp.js';

const FILE = 'build/debug/kernel.wasm';

const options = ['--target', 'kernel', '--outFile', FILE, '--debug', '--sourceMap'];
await runTool(
  'assemblyscript/bin/asc.js',
  'assembly/index.ts',
  ...options,
  ...process.argv.slice(2),
);
stamp(FILE, 'kernel');
