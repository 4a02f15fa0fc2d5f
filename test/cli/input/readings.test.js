import { expect, test } from 'vitest';
import { READINGS } from '../../../src/cli/input/readings.js';
import { Sample } from '../../../src/cli/input/sample.js';
import { sniff } from '../../../src/cli/input/sniff.js';
import { read } from '../../support/input.js';

/** Their examples have other numbers too, and no header that a separator divides. */
const LEAVE_NUMBERS_OUT = [
  'a field of an object',
  'an object around an empty table',
  'an aligned table',
  'a table with quoted row names',
];

test.each(Object.values(READINGS).flat())(
  '$name reads its example, $example',
  async ({ name, example: text, sureness }) => {
    const column = name.includes('number') ? 1 : undefined;
    const sample = new Sample(text.split('\n').map((line, i) => ({ text: line, number: i + 1 })));
    const { kind } = sniff(Object.assign(sample, { isAll: true }), {
      column: name === 'empty JSON' ? 'N' : column,
    }).reading;
    const notes = [];
    const sums = await read(text, column && '2', 99, notes);
    expect(kind).toEqual(name);
    expect(sums).toEqual(text.match(/[12]00/g)?.join(' ') ?? '');
    const isGuess = sureness === 'a guess' || (sureness !== 'sure' && !text.includes('N'));
    const opening = sums === '' ? 'left out' : '; the sums begin 100';
    const needsNote = isGuess || LEAVE_NUMBERS_OUT.includes(name);
    expect(notes).toEqual(needsNote ? [expect.stringContaining(opening)] : []);
  },
);

test.each([
  ['sums\n100\n200\n', 'line 1 is taken as a heading: "sums"'],
  ['10 sums\n100\n200\n', 'line 1 is taken as a heading: "10 sums"', '10'],
  ['2n,g\n100,6\n200,12\n', 'N is taken from the column 2n', '6, 12'],
  ['[{"x": 100}, {"x": 200}]', 'the column "x" is taken as N'],
  ['{"0": 100, "1": 200}', 'the input is read as values whose keys are row labels', '0, 1'],
])('%j has one note, which shows what was taken', async (input, note, lost) => {
  const notes = [];
  await read(input, undefined, 1, notes);
  const rest = lost ? `; every other number is left out: ${lost}` : '';
  const shown = notes.map((text) => text.replace(/ from line \d+ on.*/, ''));
  expect(shown).toEqual([`${note}; the sums begin 100, 200${rest}`]);
});
