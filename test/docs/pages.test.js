// Runs the examples in the README and the docs. In them, `code; // value` is a claim.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { output, ROOT, succeed } from '../support/command.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocks = (language) =>
  PAGES.flatMap((page) =>
    Array.from(
      textOf(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g')),
      ([, code]) => [page, code],
    ),
  );

test.each(blocks('js'))('the code in %s, %#', (_, code) => {
  const claims = code.replace(
    /^(.*); \/\/ (.*)$/gm,
    'deepStrictEqual($1, $2); console.log("holds");',
  );
  const script = `import { deepStrictEqual } from 'node:assert';\n${claims}`;
  expect(succeed(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT })).toContain(
    'holds',
  );
});

test.each(blocks('console'))('the commands in %s, %#', (_, transcript) => {
  for (const step of transcript.split('$ npx coprime-pairs ').slice(1)) {
    const [line, ...printed] = step.split('\n');
    expect(output(line.replaceAll('"', ''))).toBe(printed.join('\n'));
  }
});

test('every link leads to a file', () => {
  const links = PAGES.flatMap((page) =>
    Array.from(textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, path]) =>
      join(ROOT, dirname(page), path),
    ),
  );
  expect([links.length > 5, links.filter((path) => !existsSync(path))]).toEqual([true, []]);
});
