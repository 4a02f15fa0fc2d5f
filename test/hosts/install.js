// Packs the package and installs it in a folder outside the checkout, once for all the tests here.

import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export default function install({ provide }) {
  const app = mkdtempSync(join(tmpdir(), 'coprime-pairs-app-'));
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8' });
  const [packed] = JSON.parse(
    npm(
      fileURLToPath(new URL('../..', import.meta.url)),
      'pack',
      '--json',
      '--pack-destination',
      app,
    ),
  );
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  npm(app, 'install', '--silent', `./${packed.filename}`);
  cpSync(new URL('app', import.meta.url), app, { recursive: true });
  cpSync(new URL('../support/crowd.js', import.meta.url), join(app, 'crowd.js'));
  provide('app', app);
  provide('packed', packed);
  return () => rmSync(app, { recursive: true, force: true });
}
