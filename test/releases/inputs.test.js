// The promise on input files. In inputs.json, bit i of `readRightly` says whether one of `releases`
// read a generator's file i rightly. After a change to a generator, run `npm run record-inputs`.
// Every file is read only with THOROUGH set, since that takes minutes.

import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { generate } from '../cli/input/generator.js';
import { generateShape } from '../cli/input/shapes.js';
import { read } from '../support/input.js';
import recorded from './inputs.json';
import { THOROUGH } from '../support/thorough.js';

const STRIDE = THOROUGH ? 1 : 30;

test.each([
  ['layouts', generate],
  ['shapes', generateShape],
])(
  '%s: none is misread in silence, and none that a release read rightly is lost',
  async (name, make) => {
    const { digests, files, readRightly } = recorded[name];
    const bits = Buffer.from(readRightly, 'base64');
    const hash = createHash('sha256');
    for (let seed = 0; seed < files; seed += STRIDE) {
      const { text, column, sums } = make(seed);
      const mustRead = (bits[seed >> 3] >> (seed & 7)) & 1;
      const notes = [];
      const found = await read(text, column, undefined, notes).catch((error) =>
        mustRead || !(error instanceof RangeError) ? error.message : sums,
      );
      // Some JSON has no reading that gives its sums. A note must then show what was taken.
      const shown = `the sums begin ${found?.split(' ').slice(0, 3).join(', ')}`;
      if (mustRead || text[0] !== '{' || !notes.some((note) => note.includes(shown)))
        expect(found, `file ${seed}, --column ${column}: ${text.slice(0, 200)}`).toBe(sums);
      hash.update(text);
    }
    expect(hash.digest('hex')).toBe(digests[STRIDE]);
  },
  600_000,
);
