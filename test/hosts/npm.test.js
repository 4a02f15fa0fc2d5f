// Each way to install, with the manual's lines as they are written, on each npm that people have.

import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT, scratch, succeed } from '../support/command.js';
import { brute } from '../support/expected.js';
import { textOf } from '../support/pages.js';
import { TOOLS } from './support.js';

const folder = scratch();
const lineIn = (page, start) =>
  textOf(page)
    .split('\n')
    .find((line) => line.startsWith(start));

/** What npm says of the machine's own settings is no concern of the package. */
const WARNING = /warn (?!Unknown \w+ config)/;

/** A repository of the files as they stand, committed or not. */
function makeClone(cwd) {
  mkdirSync(cwd, { recursive: true });
  const listing = ['ls-files', '--cached', '--others', '--exclude-standard'];
  const files = succeed('git', listing, { cwd: ROOT }).trim().split('\n');
  succeed('cp', ['--parents', ...files, cwd], { cwd: ROOT });
  const commit = '-c user.name=test -c user.email=test@example.com commit -qm test';
  for (const line of ['init -q', 'add .', commit]) succeed('git', line.split(' '), { cwd });
}

/** Someone who has a clone, their own global folder, and this npm on this Node. */
function userOf(name, version, node) {
  const home = join(folder, name);
  const bin = join(home, 'bin');
  const clone = join(home, 'coprime-pairs');
  // `npm run` sets variables that would point the inner npm at the outer project.
  const inherited = Object.entries(process.env).filter(
    ([variable]) => !/^npm_(?!config_(registry|cache|userconfig))/.test(variable),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH: bin + delimiter + process.env.PATH,
    npm_config_prefix: home,
  };

  beforeAll(() => {
    makeClone(clone);
    for (const path of [bin, join(home, 'lib')]) mkdirSync(path);
    symlinkSync(node, join(bin, 'node'));
    for (const tool of ['npm', 'npx'])
      symlinkSync(join(TOOLS, `npm-${version}/bin/${tool}-cli.js`), join(bin, tool));
  });

  const shell = (cwd, line) =>
    succeed('bash', ['-c', line.replace('/path/to/coprime-pairs', clone)], { cwd, env });

  function project(title, settings = {}) {
    const cwd = join(home, title);
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, ...settings }));
    return cwd;
  }

  function expectItWorks(cwd) {
    const count = `${brute(100, 1, 7)}\n`;
    const program = "import { g } from 'coprime-pairs'; console.log(String(g(100, 7)));";
    expect(shell(cwd, `node --input-type=module -e "${program}"`)).toBe(count);
    expect(shell(cwd, 'node_modules/.bin/coprime-pairs count 100 -p 7')).toBe(count);
  }

  return { clone, env, shell, project, expectItWorks };
}

// The tests of one npm share a clone, in which the first installs the tools.
describe.each([
  [10, process.execPath],
  [11, process.execPath],
  [12, join(TOOLS, 'node-26/bin/node')],
])('npm %s', (version, node) => {
  const { clone, env, shell, project, expectItWorks } = userOf(`npm-${version}`, version, node);
  const strict = version > 10 ? '--strict-allow-scripts' : '';
  const unbuild = () => rmSync(join(clone, 'build/index.js'));

  test('a fresh clone runs the command', () => {
    expect(shell(clone, 'npm --version')).toMatch(new RegExp(`^${version}\\.`));
    expect(shell(clone, lineIn('README.md', 'npm ci --silent && npx'))).toMatch(
      /^N,g\n90,.*100,6\n$/s,
    );
  });

  test('npm ci runs no script that is not reviewed', () => {
    expect(shell(clone, `npm ci ${strict} 2>&1`)).not.toMatch(WARNING);
  });

  test('the tarball installs with no warning, and again with npm ci', () => {
    const cwd = project('tarball');
    shell(clone, lineIn('README.md', 'npm ci && npm pack'));
    for (const line of [lineIn('README.md', 'npm install /path'), `npm ci ${strict}`])
      expect(shell(cwd, `exec 2>&1; ${line}`)).not.toMatch(WARNING);
    expectItWorks(cwd);
    expect(shell(cwd, 'npx coprime-pairs count 100 -p 7')).toBe('6\n');
  });

  test.each([
    ['from another folder', 'npm pack ../coprime-pairs'],
    ['to a destination', 'cd ../coprime-pairs && npm pack --json --pack-destination "$OLDPWD"'],
    [
      'to the destination in an .npmrc',
      'mkdir out && echo pack-destination=out > .npmrc && npm pack ../coprime-pairs && mv out/* .',
    ],
  ])('a tarball packed %s has no scripts', (title, line) => {
    const cwd = project(title);
    shell(cwd, line);
    const manifest = JSON.parse(shell(cwd, 'tar -xOf *.tgz package/package.json'));
    const own = JSON.parse(readFileSync(join(clone, 'package.json'), 'utf8'));
    expect(manifest).toEqual({ ...own, scripts: undefined });
  });

  test('a pack that fails, and a dry run, leave the clone as it was', () => {
    const failing = ['-c', 'npm pack --pack-destination missing'];
    expect(spawnSync('bash', failing, { cwd: clone, env }).status).not.toBe(0);
    shell(clone, 'rm -f *.tgz && npm pack --dry-run');
    expect(shell(clone, 'git status --porcelain')).toBe('');
  });

  test('installing the folder builds it', () => {
    const cwd = project('folder', { allowScripts: { 'file:../coprime-pairs': true } });
    unbuild();
    shell(cwd, 'npm install ../coprime-pairs');
    expectItWorks(cwd);
  });

  test('npm link builds it', () => {
    const cwd = project('link');
    unbuild();
    // npm 12 blocks the script of a global link, and `--allow-scripts` cannot name one.
    shell(clone, version >= 12 ? 'npm link --dangerously-allow-all-scripts' : 'npm link');
    shell(cwd, 'npm link coprime-pairs');
    expectItWorks(cwd);
  });

  test('the git URL installs, with no script but our own', () => {
    const cwd = project('git', { allowScripts: { [`git+file://${clone}`]: true } });
    if (version >= 12) shell(cwd, lineIn('docs/embedding.md', 'npm config set allow-git'));
    shell(cwd, `${lineIn('docs/embedding.md', 'npm install git+file')} ${strict}`);
    expectItWorks(cwd);
  });
});

describe('the git URL installs with', () => {
  const { clone, shell, project, expectItWorks } = userOf('others', 11, process.execPath);
  const url = `git+file://${clone}`;

  test('Yarn 1', () => {
    const cwd = project('yarn');
    shell(cwd, `${join(TOOLS, '.bin/yarn')} add ${url}`);
    expectItWorks(cwd);
  });

  test('pnpm', () => {
    const cwd = project('pnpm');
    const allowed = `allowBuilds:\n  'coprime-pairs@${url}': true\n`;
    writeFileSync(join(cwd, 'pnpm-workspace.yaml'), allowed);
    shell(cwd, `${join(TOOLS, '.bin/pnpm')} add ${url}`);
    expectItWorks(cwd);
  });
});
