// Code that runs in the command's process before the command does.

import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Node's flags for running `code`, which has `fs`. Its file goes into `folder`. */
export function preload(folder, code) {
  const path = join(mkdtempSync(join(folder, 'preload-')), 'preload.cjs');
  writeFileSync(path, `const fs = require('fs'); ${code}`);
  return ['--require', path];
}
