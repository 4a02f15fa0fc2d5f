import { expect, test } from 'vitest';
import { READINGS } from '../../../src/cli/input/readings.js';
import { Sample } from '../../../src/cli/input/sample.js';
import { sniff } from '../../../src/cli/input/sniff.js';
import { read } from '../../support/input.js';

test.each(Object.values(READINGS).flat())(
  '%s reads its example, %j',
  async (name, text, sureness) => {
    const column = name.includes('number') ? 1 : undefined;
    const sample = new Sample(text.split('\n').map((line, i) => ({ text: line, number: i + 1 })));
    const { kind } = sniff(Object.assign(sample, { isAll: true }), {
      column: name === 'empty JSON' ? 'N' : column,
    }).reading;
    const notes = [];
    const sums = await read(text, column && '2', 99, notes);
    expect([kind, sums]).toEqual([name, text.match(/[12]00/g)?.join(' ') ?? '']);
    const isGuess = sureness === 'a guess' || (sureness !== 'sure' && !text.includes('N'));
    expect(notes).toEqual(isGuess ? [expect.stringContaining('; the sums begin 100')] : []);
  },
);

test.each([
  ['sums\n100\n200\n', 'line 1 is taken as a heading: "sums"'],
  ['10 sums\n100\n200\n', 'line 1 is taken as a heading: "10 sums"'],
  ['2n,g\n100,6\n200,12\n', 'N is taken from the column 2n'],
  ['[{"x": 100}, {"x": 200}]', 'the column "x" is taken as N'],
  ['{"0": 100, "1": 200}', 'the input is read as values whose keys are row labels'],
])('%j has one note, which shows what was taken', async (input, note) => {
  const notes = [];
  await read(input, undefined, 1, notes);
  expect(notes).toEqual([`${note}; the sums begin 100, 200`]);
});
