// Runs the examples in the README and the docs. In them, `code; // value` is a claim.

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { atLeastOne } from '../support/cases.js';
import { IS_WINDOWS, ROOT, scratch, succeed } from '../support/command.js';
import { blocks, needsBash, needsOtherPrograms, PAGES, replay, textOf } from '../support/pages.js';

const cwd = scratch();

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

const TRANSCRIPTS = blocks('console').filter(([, text]) => !needsOtherPrograms(text));
const PLAIN = TRANSCRIPTS.filter(([, text]) => !needsBash(text));
const PIPED = TRANSCRIPTS.filter(([, text]) => needsBash(text));

test.each(atLeastOne(PLAIN, 'plain commands'))('the commands in %s, %#', (_, transcript) =>
  replay(transcript, cwd),
);

test.skipIf(IS_WINDOWS).each(atLeastOne(PIPED, 'pipelines'))(
  'the commands for bash in %s, %#',
  (_, transcript) => replay(transcript, cwd),
);

test('every link leads to a file', () => {
  const links = PAGES.flatMap((page) =>
    Array.from(textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, path]) =>
      join(ROOT, dirname(page), path),
    ),
  );
  expect(links.length).toBeGreaterThan(5);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
