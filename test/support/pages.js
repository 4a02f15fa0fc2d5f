// The README and the docs, and the examples in them.

import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { atLeastOne } from './cases.js';
import { COMMAND, ROOT } from './command.js';

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');

/** Each block of code in this language, with its page. It throws if there is none. */
export function blocks(language) {
  const fenced = new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g');
  const found = PAGES.flatMap((page) =>
    Array.from(textOf(page).matchAll(fenced), ([, code]) => [page, code]),
  );
  return atLeastOne(found, `blocks of ${language}`);
}

export const needsOtherPrograms = (transcript) => /python3|\bgp\b/.test(transcript);

const OURS = 'npx coprime-pairs';
const WORD = /"([^"]*)"|\S+/g;

const stepsOf = (transcript) =>
  transcript
    .split(/^\$ /m)
    .slice(1)
    .map((step) => step.split('\n'));
const isPlain = (line) => line.startsWith(OURS) && !/[|;&<>$]/.test(line);

/** Whether a transcript has more than plain calls of the command. */
export const needsBash = (transcript) => !stepsOf(transcript).every(([line]) => isPlain(line));

function programFor(line) {
  if (isPlain(line)) {
    const words = line.slice(OURS.length).matchAll(WORD);
    return [process.execPath, COMMAND, ...Array.from(words, ([word, quoted]) => quoted ?? word)];
  }
  const script = line
    .replaceAll(OURS, `"${process.execPath}" "${COMMAND}"`)
    .replace('python3', process.env.PYTHON ?? 'python3');
  return ['bash', '-c', script];
}

/** Runs each `$` line, which must print what follows it. Both of its streams go to one file. */
export function replay(transcript, cwd) {
  const screen = join(cwd, 'screen');
  for (const [line, ...printed] of atLeastOne(stepsOf(transcript), 'commands')) {
    const [program, ...args] = programFor(line);
    const descriptor = openSync(screen, 'w');
    const { status } = spawnSync(program, args, { cwd, stdio: ['ignore', descriptor, descriptor] });
    closeSync(descriptor);
    expect(readFileSync(screen, 'utf8'), line).toBe(printed.join('\n'));
    expect(status, line).toBe(0);
  }
}
