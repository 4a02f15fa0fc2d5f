// Builds before the tests if any source has changed since the last build, and again before each rerun.

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

function buildIfStale() {
  const cwd = join(import.meta.dirname, '../..');
  execFileSync(process.execPath, ['scripts/prepare.js'], { cwd, stdio: 'inherit' });
}

export default function setup(project) {
  buildIfStale();
  project.onTestsRerun(buildIfStale);
}
