// The README's lines, as they are written, on each npm that people have.

import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, scratch, succeed } from '../support/command.js';
import { textOf } from '../support/pages.js';
import { app, report, TOOLS } from './support.js';

const folder = scratch();
const lineIn = (page, start) =>
  textOf(page)
    .split('\n')
    .find((line) => line.startsWith(start));

/** A repository of the files as they stand, committed or not. */
function makeClone(cwd) {
  const listing = ['ls-files', '--cached', '--others', '--exclude-standard'];
  const files = succeed('git', listing, { cwd: ROOT }).trim().split('\n');
  succeed('cp', ['--parents', ...files, cwd], { cwd: ROOT });
  const commit = '-c user.name=test -c user.email=test@example.com commit -qm test';
  for (const line of ['init -q', 'add .', commit]) succeed('git', line.split(' '), { cwd });
}

describe.each([
  [10, process.execPath],
  [11, process.execPath],
  [12, join(TOOLS, 'node-26/bin/node')],
])('npm %s', (version, node) => {
  const [bin, clone, user, gitUser] = ['bin', 'coprime-pairs', 'user', 'git-user'].map((name) =>
    join(folder, String(version), name),
  );
  // `npm run` sets variables that would point the inner npm at the outer project.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?!config_(registry|cache|userconfig))/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), PATH: bin + delimiter + process.env.PATH };
  const shell = (cwd, line) =>
    succeed('bash', ['-c', line.replace('/path/to/coprime-pairs', clone)], {
      cwd,
      env,
    });

  function expectItWorks(cwd) {
    expect(shell(cwd, 'node print.js')).toBe(`${report()}\n`);
    expect(shell(cwd, 'npx coprime-pairs count 100 -p 7')).toBe('6\n');
  }

  beforeAll(() => {
    for (const path of [bin, clone, user, gitUser]) mkdirSync(path, { recursive: true });
    symlinkSync(node, join(bin, 'node'));
    for (const name of ['npm', 'npx'])
      symlinkSync(join(TOOLS, `npm-${version}/bin/${name}-cli.js`), join(bin, name));
    makeClone(clone);
    for (const cwd of [user, gitUser]) {
      writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
      for (const name of ['probe.js', 'print.js']) copyFileSync(join(app, name), join(cwd, name));
    }
  });

  test('a fresh clone runs the command', () => {
    expect(shell(clone, 'npm --version')).toMatch(new RegExp(`^${version}\\.`));
    expect(shell(clone, lineIn('README.md', 'npm ci --silent && npx'))).toMatch(
      /^N,g\n90,.*100,6\n$/s,
    );
  });

  test('the tarball installs with no warning, and again with npm ci', () => {
    shell(clone, lineIn('README.md', 'npm ci && npm pack'));
    const strict = version > 10 ? '--strict-allow-scripts' : '';
    // What npm says of the machine's own settings is no concern of the package.
    for (const line of [lineIn('README.md', 'npm install /path'), `npm ci ${strict}`])
      expect(shell(user, `exec 2>&1; ${line}`)).not.toMatch(/warn (?!Unknown \w+ config)/);
    expectItWorks(user);
  });

  test('the git URL installs', () => {
    if (version >= 12) shell(gitUser, lineIn('docs/embedding.md', 'npm config set allow-git'));
    shell(gitUser, lineIn('docs/embedding.md', 'npm install git+file'));
    expectItWorks(gitUser);
  });
});
