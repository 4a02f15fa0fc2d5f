// The build's edits by pattern: that they are made, and that none can lapse in silence.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { beside, kernelFrom, loader } from '../../scripts/plugins.js';
import { replaceOrFail } from '../../scripts/replace.js';

const ROOT = join(import.meta.dirname, '../..');

function declarationsOf(module) {
  return readFileSync(join(ROOT, 'build/types/src', `${module}.d.ts`), 'utf8');
}

async function bundled(contents, plugin) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    format: 'esm',
    plugins: [plugin],
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}

test("the light entry's init names the light kernel, and the main one's does not", () => {
  const exportOfInit = /\binit\b.* from '\.\/(.*)\.js'/;
  const [, module] = exportOfInit.exec(declarationsOf('one-prime'));
  expect(declarationsOf(module)).toContain('`coprime-pairs/one-prime.wasm`');
  expect(declarationsOf(module)).not.toContain('kernel.wasm');
  expect(declarationsOf('engine/calls/setup')).toContain('`coprime-pairs/kernel.wasm`');
});

test('an edit replaces every match, and fails if there is none', () => {
  expect(replaceOrFail('a b a', 'a', 'c', 'the text')).toBe('c b c');
  expect(() => replaceOrFail('a b a', /d/g, 'c', 'the text')).toThrow('/d/g in the text');
});

test('a bundle fails if it lacks an import that is to be redirected', async () => {
  const redirect = beside(/old\.js$/, './new.js');
  expect(await bundled("import './old.js';", redirect)).toContain('./new.js');
  await expect(bundled('', redirect)).rejects.toThrow('finds no match');
  await expect(bundled('', kernelFrom('src/kernel/from-file.ts'))).rejects.toThrow('no match');
});

test('the loader is bundled with its edit, and a bundle may do without it', async () => {
  const text = await bundled("export * from '@assemblyscript/loader';", loader);
  expect(text).toContain('!ArrayBuffer.isView(src)');
  expect(await bundled('', loader)).toBe('');
});
