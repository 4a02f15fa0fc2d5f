// Stops a search, and gives its final message in a form that does not depend on how far it came.

import { spawn } from 'node:child_process';
import { once } from 'node:events';

const PROGRESS = /complete up to \d+.*\n/;
const HARDEST = /\d+ = \d+ \+ \d+/;

/** `line` must ask for progress, which tells when the first sums are settled. */
export async function stoppedSearch(command, line, cwd) {
  const child = spawn(process.execPath, [command, ...line.split(' ')], { cwd });
  let list = '';
  let notes = '';
  child.stdout.on('data', (text) => (list += text));
  child.stderr.on('data', (text) => {
    notes += text;
    if (!child.killed && PROGRESS.test(notes)) child.kill('SIGTERM');
  });
  const [, signal] = await once(child, 'close');
  const told = notes.split('\n').filter((note) => /hardest|stopped/.test(note));
  const reached = BigInt(/complete up to (\d+)/.exec(told.at(-1))[1]);
  const words = told.map((note) =>
    note
      .replace(HARDEST, '<N> = <h> + <k>')
      .replace(`up to ${reached}`, 'up to <reached>')
      .replace(`--from ${reached + 2n} `, '--from <reached + 2> '),
  );
  return { signal, list, words };
}
