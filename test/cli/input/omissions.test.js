// No sum is left out in silence. The property here knows nothing of how the reader works.

import { expect, test } from 'vitest';
import { read } from '../../support/input.js';
import { Random } from '../../support/random.js';
import { THOROUGH } from '../../support/thorough.js';

const WORDS =
  `N N N n 2n g of the values even sums for each with and p = 7 2026 list, run: (draft) N,
  N; | first last Table 12 to be checked pairs x id`.split(/\s+/);

function prose(random) {
  return Array.from({ length: random.between(1, 4) }, () => random.pick(...WORDS)).join(' ');
}

function inRows(sums, width) {
  const count = Math.ceil(sums.length / width);
  return Array.from({ length: count }, (_, i) => sums.slice(i * width, (i + 1) * width));
}

/** Ways to write sums down with nothing between them but separators, as lines. */
function bodyOf(random, sums) {
  const separator = random.pick(' ', ' ', '  ', ', ', ',', '\t', ';');
  const rows = inRows(sums, random.pick(1, 2, 3, 4, sums.length)).map((row) => row.join(separator));
  const list = JSON.stringify(sums);
  return random.pick(
    rows,
    rows,
    rows,
    rows.map((row) => `[${row}]`),
    rows.map((row, i) => (i === 0 ? `[${row}]` : row)),
    rows.map((row, i) => (i === 0 ? `N${separator}${row}` : row)),
    rows.map((row) => (random.oneIn(3) ? `# ${row}` : row)),
    sums.map((N) => `${N} ${2 * random.between(1, 50)}`),
    [`${prose(random)} ${rows[0]}`, ...rows.slice(1)],
    [`{"${random.pick('N', 'n', '2n', 'count')}": ${sums.length}, "sums": ${list}}`],
    [`[{"data": {"sums": ${list}}, "N": ${2 * sums.length}}]`],
  );
}

function fileOf(seed) {
  const random = new Random(seed);
  const next = () => 2 * random.between(51, 10 ** random.pick(2, 3, 4, 6));
  const sums = Array.from({ length: random.pick(2, 3, 4, 6, 12, 240) }, next);
  const above = Array.from({ length: random.between(0, 2) }, () => {
    return random.pick('', '# ', '#') + prose(random);
  });
  const lines = [...above, ...bodyOf(random, sums)];
  if (random.oneIn(4)) lines.splice(random.between(0, lines.length), 0, `# ${prose(random)}`);
  return { text: `${lines.join('\n')}\n`, sums };
}

/** A header that a separator divides and that has the cell N is trusted, even where it was meant as prose. */
function isTrustedHeader(line) {
  return [...',;|\t'].some((separator) => {
    const cells = line
      .replace(/^#/, '')
      .split(separator)
      .map((cell) => cell.trim());
    const hasSum = cells.some((cell) => /^\d*[02468]$/.test(cell));
    return cells.length > 1 && cells.includes('N') && !hasSum;
  });
}

test('every sum comes out, or the run is refused, or one note accounts for the rest', async () => {
  const outcomes = { whole: 0, refused: 0, noted: 0 };
  for (let seed = 0; seed < (THOROUGH ? 6000 : 400); seed++) {
    const { text, sums } = fileOf(seed);
    const notes = [];
    const found = await read(text, undefined, undefined, notes).catch((error) => error);
    if (found instanceof RangeError) {
      outcomes.refused++;
      continue;
    }
    const taken = found.split(' ').map(Number);
    const missing = sums.filter((N) => !taken.includes(N));
    outcomes[missing.length > 0 ? 'noted' : 'whole']++;
    const accounts = notes.filter((note) => note.includes('left out'));
    const context = `file ${seed}: ${text.slice(0, 200)}\n${notes}`;
    expect(accounts.length, context).toBeLessThanOrEqual(1);
    if (text.split('\n').some(isTrustedHeader)) continue;
    const [, rest = ''] = accounts[0]?.split('left out') ?? [];
    for (const N of missing) expect(rest, context).toMatch(RegExp(`\\b${N}\\b|…`));
  }
  expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(50);
}, 600_000);

test.each([
  ['# values of N\n100 2048 30030\n', '30030', '100, 2048', { skip: '1' }, '100 2048 30030'],
  ['Values of N\n10 20 30\n40 50 60\n', '30 60', '10, 20, 40, 50', { column: '1' }, '10 40'],
  ['# even N\n100 6\n2048 122\n', '6 122', '100, 2048', { column: '1' }, '100 2048'],
  ['# N g\n100 6\n2048 122\n', '100 2048', '6, 122', { column: '2' }, '6 122'],
  ['{"N": 2, "sums": [100, 2048]}', '2', '100, 2048', { column: 'sums' }, '100 2048'],
  ['n,note\n100,"a\nb 8"\n200,6\n', '100 200', '8, 6'],
  ['N,10,20\n100,3,5\n', '100', '3, 5 from line 2 on, and 10, 20'],
  ['[2026]\n100\n200\n', '100 200', '2026'],
  ['100\n# 2048\n200\n', '100 200', '2048'],
  ['100 # or 2048\n200\n', '100 200', '2048'],
  ['# 100\n# 200\n', '', '100, 200'],
  [`${'100\n'.repeat(30_000)}# 2048\n`, '100 '.repeat(30_000).trim(), '2048 from line 30001'],
])('file %# has one note of what was left out', async (input, sums, lost, option, others) => {
  const notes = [];
  expect(await read(input, undefined, undefined, notes)).toBe(sums);
  expect(notes).toEqual([expect.stringContaining(`every other number is left out: ${lost}`)]);
  if (!option) return;
  const [[name, value]] = Object.entries(option);
  expect(notes[0].replaceAll('"', '')).toContain(`--${name} ${value} reads`);
  expect(await read(input, option)).toBe(others);
});

test.each([
  ['100\n2048\n'],
  ['# even sums\n1e2, 2**11\n'],
  ['[100.0,\n 2048]'],
  ['N,g\n100,6\n# 12\n2048,122\n'],
  ['# N;g\n100;6\n2048;122\n'],
  ['{"N": 100, "g": 6}\n{"N": 2048, "g": [122]}\n'],
  ['{"n": 2, "data": [{"N": 100}, {"N": 2048}]}'],
  ['{"data": [{"N": 100}, {"N": 2048}], "2n": 2}'],
  ['N g\n100 6\n2048 122\n', 'N'],
])('%j needs no note', async (input, column) => {
  const notes = [];
  expect(await read(input, column, 7, notes)).toBe('100 2048');
  expect(notes).toEqual([]);
});

test.each([
  ['N\n100\n2,048\n1,000,000\n', '100 2048 1000000'],
  ['2,048\n100\n1,000,000\n', '2048 100 1000000'],
  ['N\n100,200,302\n1,234,568\n', '100200302 1234568'],
])('the pasted column %j is read', async (input, sums) => {
  expect(await read(input)).toBe(sums);
});

test.each([
  ['N,100,2048,30030\n', /^line 1: .* holds only sums/],
  ['N,100,2048\n', /holds only sums/, 'N'],
  ['N 100 2048\n200 400 600\n', /holds only sums.* --skip 1, which loses 100, 2048$/],
  ['[  100]\n\n[ 2048]\n\n[30030]\n', /^line 1: .* --skip 3, which loses 100, 2048$/],
  ['[100]\n[200]\n', /holds only sums/],
  ['100\n1,200\n2,300\n', /holds only sums/, '2'],
  ['1000 2000 3000 4000 5000\n6000 7000\n', /put \[ and \] around the list/],
  ['98 (a guess)\n100\n200\n', /--skip 1, which loses 98$/],
  ['N\n100\n100,200,302\n', /^line 3: .* is ambiguous/],
  ['Out[4]: [100, 2048]\n', /^line 1: the text "Out\[4\]:" stands before the list/],
  ['>>> {100,\n 200,\n 300}\n', /^line 1: the text ">>>" stands before the list/],
  ['┌───────┐\n│   N   │\n│ int32 │\n├───────┤\n│   100 │\n└───────┘\n', /printout.* as CSV$/],
])('%j is refused', async (input, message, column) => {
  await expect(read(input, column)).rejects.toThrow(message);
});
