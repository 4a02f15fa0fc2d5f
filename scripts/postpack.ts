// Takes the scripts out of the manifest in the tarball that `npm pack` has just written.
// The tarball is built already, yet npm would warn of `prepare` whenever it is installed.
// The clone's own manifest is never written, so a pack that fails cannot damage it.

import { execSync } from 'node:child_process';
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { create, extract } from 'tar';

const { env } = process;

/** The date that npm gives every file, so that equal sources give equal tarballs. */
const NPM_DATE = new Date('1985-10-26T08:15:00Z');

/** npm is asked, since a destination that comes from an .npmrc is not in the environment. */
function packedFile(): string {
  const cwd = env.INIT_CWD ?? '.';
  const destination = execSync('npm config get pack-destination --no-json', {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return resolve(cwd, destination.trim(), `${env.npm_package_name}-${env.npm_package_version}.tgz`);
}

function removeScripts(file: string): void {
  const manifest = JSON.parse(readFileSync(file, 'utf8')) as { scripts?: unknown };
  delete manifest.scripts;
  writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
}

function repack(tarball: string): void {
  // Beside the tarball, so that one rename replaces it whole.
  const cwd = mkdtempSync(join(dirname(tarball), '.repack-'));
  try {
    const paths: string[] = [];
    extract({ file: tarball, cwd, sync: true, onReadEntry: ({ path }) => paths.push(path) });
    removeScripts(join(cwd, 'package/package.json'));
    const file = join(cwd, 'repacked.tgz');
    create({ file, cwd, sync: true, gzip: { level: 9 }, portable: true, mtime: NPM_DATE }, paths);
    renameSync(file, tarball);
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

// `npm publish` and a dry run write no file, and other package managers name theirs differently.
const isNpm = env.npm_execpath?.endsWith('npm-cli.js');
const wroteTarball = env.npm_command === 'pack' && env.npm_config_dry_run !== 'true';
if (isNpm && wroteTarball) repack(packedFile());
