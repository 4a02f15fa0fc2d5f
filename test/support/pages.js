// The README and the docs, and the examples in them.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { COMMAND, ROOT, succeed } from './command.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
export const blocks = (language) =>
  PAGES.flatMap((page) =>
    Array.from(
      textOf(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g')),
      ([, code]) => [page, code],
    ),
  );

export const needsOtherPrograms = (transcript) => /python3|\bgp\b/.test(transcript);

/** Runs each `$` line in a shell, which must print what follows it. */
export function replay(transcript, cwd) {
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [line, ...printed] = step.split('\n');
    const script = line
      .replaceAll('npx coprime-pairs', `"${process.execPath}" "${COMMAND}"`)
      .replace('python3', process.env.PYTHON ?? 'python3');
    expect(succeed('bash', ['-c', `exec 2>&1; ${script}`], { cwd })).toBe(printed.join('\n'));
  }
}
