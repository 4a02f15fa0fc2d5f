// Builds, unless build/ is just what this script last made from these same sources.
// The tests run it first. npm prepares twice in an install from git, and npm 10 does so before every `npx` in a clone.
// This is plain JavaScript, so that a built clone can be linked without its tools.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SETTINGS = [
  'asconfig.json',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.types.json',
];
const FOLDERS = ['assembly', 'build', 'scripts', 'src'];
const RECORD = join('build', 'prepared.sha256');
/** What else lies in build/ but is no product of the build. */
const IGNORED = ['against', 'bench.json', 'debug'].map((name) => join('build', name));

/** @type {(path: string) => string[]} */
function filesAt(path) {
  if (path === RECORD || IGNORED.includes(path) || !existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).sort();
  return names.flatMap((name) => filesAt(join(path, name)));
}

/** @type {() => string} */
function digest() {
  const hash = createHash('sha256');
  for (const file of [...SETTINGS, ...FOLDERS].flatMap(filesAt)) {
    const bytes = readFileSync(file);
    hash.update(`${file} ${bytes.length}\n`);
    hash.update(bytes);
  }
  return hash.digest('hex');
}

const isBuilt = existsSync(RECORD) && readFileSync(RECORD, 'utf8') === digest();
if (!isBuilt) {
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], {
    stdio: 'inherit',
  });
  if (status !== 0) {
    console.error(`coprime-pairs was not built. Has "npm ci" been run in ${process.cwd()}?`);
    process.exit(1);
  }
  writeFileSync(RECORD, digest());
}
