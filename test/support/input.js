// The reader alone, in this process, so that it can be given many inputs.

import { readLines } from '../../src/cli/input/decode.js';
import { parseHints } from '../../src/cli/input/hints.js';
import { sumsIn } from '../../src/cli/input/sums.js';

/** `options` are the command's, or just the column. The notes go into `notes`. */
export async function read(input, options, chunkSize = 65_536, notes = []) {
  const bytes = Buffer.from(input);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const hints = parseHints(typeof options === 'object' ? options : { column: options });
  const found = [];
  for await (const sums of sumsIn(readLines(chunks()), hints, (note) => notes.push(note)))
    found.push(sums);
  return found.flat().join(' ');
}
