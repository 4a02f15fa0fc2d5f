import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IS_WINDOWS, lines, output, run, scratch, start, succeed } from '../../support/command.js';
import { brute, carried, sums, theorem } from '../../support/expected.js';
import { expectSameText } from '../../support/same-text.js';

const folder = scratch();
const CLEAN = lines(['N,g', '100,6', `2000,${brute(2000, 1, 7)}`, `1000000,${brute(1e6, 1, 7)}`]);
const TABLE = 'Größe;N\r\né;100\r\nb;2000\r\nc;1000000\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['a list', '100\n2000\n1000000'],
  ['typed forms', '1e2\n2_000\n10^6\n'],
  ['UTF-8 with a mark', `\ufeff${TABLE}`],
  ['UTF-16 LE', utf16(`\ufeff${TABLE}`)],
  ['UTF-16 BE', utf16(`\ufeff${TABLE}`).swap16()],
  ['UTF-16 with no mark', utf16(TABLE)],
  ['a legacy code page', Buffer.from(TABLE, 'latin1')],
  ['bare returns', 'N\r100\r2000\r1000000\r'],
  ['blank rows and comments', '# "sums\n\nN,x\n100,a # first\n,\n  # gone\n2000,b\n\n1000000,c\n'],
  ['quotes and floats', '"x","N"\n"a, ""b""","100.0"\n"c\nd", 2000 \ne,"1,000,000"\n'],
  ['tabs', 'x\tN\ty\n\t100\t1\na,b\t2000\t\nc\t1.000000e+06\t2\n'],
  ['decimal commas', 'N;x\n100,0;1,5\n2\u00a0000;2,5\n1.000.000;3,5\n'],
  ["Excel's hint", 'sep=;\nN;x\n100;a\n2000;b\n1000000;c\n'],
  ['labels like comments', 'id,N\n#1,100\n#2,2000\n#3,1000000\n'],
  ['semicolons in a note', 'N,note\n100,a;b\n2000,c;d\n1000000,e|f;\n'],
  ['our own output', CLEAN],
  ['our detailed output', 'n,N\n50,100\n1000,2000\n500000,1000000\n'],
])('%s', (_, input) => {
  expect(output('count --input - -p 7', { input })).toBe(CLEAN);
});

test.each([
  ['Sums; for 2026, final\n\nN,x\n100,a\n2000,b\n1000000,c\n', 'Sums; for 2026'],
  ['2026-12-20\nN\n100\n2000\n1000000\n', '2026-12-20'],
  ['sums\n100\n2000\n1000000\n', 'sums'],
])('a title is reported, not dropped silently %#', (input, title) => {
  expect(run('count - -p 7', { input })).toMatchObject({
    status: 0,
    stdout: CLEAN,
    stderr: expect.stringContaining(`line 1 is taken as a heading: "${title}`),
  });
});

test('--column picks by name or by number', () => {
  expect(
    output('count - -p 7 --column größe', {
      input: Buffer.from('id;GRÖßE\n1;100\n2;2000\n3;1e6\n', 'latin1'),
    }),
  ).toBe(CLEAN);
  expect(output('count - -p 7 --column 2', { input: '2,100\n4,2000\n6,1e6\n' })).toBe(CLEAN);
});

test.each([
  ['100\n1,000\n', 'line 2: "1,000" is ambiguous'],
  ['1,000\n', 'line 1: "1,000" is ambiguous'],
  ['N\n1.000\n', 'line 2: "1.000" is ambiguous'],
  ['100 200\n', 'line 1: "100 200" is ambiguous'],
  ['Sums, final\n100\n2,000\n', 'line 3: "2,000" is ambiguous'],
  ['N,\n2,000\n', 'line 2: "2,000" is ambiguous'],
  ['N,x\n2,000,a\n', 'line 2: the row has 3 cells'],
  ['N\n\n1.23457E+15\n', 'line 3: "1.23457E+15" may have been rounded'],
  ['1.152921504606846976e+18\n', 'may have been rounded'],
  ['N\n1E+15\n', 'may have been rounded'],
  ['100\n# a\n101\n', 'line 3: N must be even'],
  ['1O0\n200\n', 'line 1: "1O0" is not an integer'],
  ['100\n100.5\n', 'line 2: "100.5" is not a whole number'],
  ['100\n#N/A\n', 'line 2: "#N/A" is not an integer'],
  ['100\n2026-12-20\n', 'line 2: "2026-12-20" looks like a date'],
  ['x,N\na,\n', 'line 2: the cell for N is empty'],
  ['a,b\n10,20\n', 'line 2: the row has 2 cells and no column is named N'],
  ['N,N\n10,20\n', '2 columns are named'],
  ['N\n"100\n200\n', 'line 2: a quote opens a cell'],
  ['just words\n', 'line 1: found no number'],
  ['PK\x03\x04', 'workbook'],
])('%j is refused', (input, message) => {
  const { status, stderr } = run('count - -p 7', { input });
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test('a long file, with huge sums and several series', () => {
  const list = [...sums(2, 50_000), 10n ** 30n];
  writeFileSync(join(folder, 'long.txt'), utf16(`\ufeff${list.join('\r\n')}`));
  const expected = lines([
    'N,g(p=7),g(p=5)',
    ...list.map((N) => `${N},${theorem(N, 7)},${theorem(N, 5)}`),
  ]);
  expectSameText(output('count -i long.txt -p 7 -p 5', { cwd: folder }), expected);
  expect(output('count - -p 5,7 --format jsonl', { input: '1e30\n7#\n' })).toBe(
    `{"N":"${10n ** 30n}","g":"${carried(10n ** 30n, [5, 7])}"}\n{"N":210,"g":${brute(210, 1, [5, 7])}}\n`,
  );
});

test.each([
  ['n\n100\n2000\n1e6\n', 'the column n is taken as the sum N'],
  ['N\n100\n2e3\n1e+06\n', 'floats such as "1e+06" are taken as exact'],
])('%j is read with one note', (input, message) => {
  const { stdout, stderr } = run('count - -p 7', { input });
  expect(stdout).toEqual(CLEAN);
  expect(stderr.split('\n')).toEqual([expect.stringContaining(message), '']);
});

test('an empty table is an answer, and an empty pipe is said to be empty', () => {
  expect(run('count -p 7', { input: 'N,g\n' })).toMatchObject({
    status: 0,
    stdout: 'N,g\n',
    stderr: 'coprime-pairs: the input holds no rows of data\n',
  });
  expect(run('count - -p 7', { input: '' })).toMatchObject({ status: 0, stdout: 'N,g\n' });
  expect(run('count -p 7', { input: '\n' })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('standard input was empty'),
  });
});

test('of two inputs, the one that is left out is named', () => {
  expect(run('count -i a.txt -i - -p 7', { input: '100' })).toMatchObject({
    stdout: 'N,g\n100,6\n',
    stderr: expect.stringContaining('"a.txt" is left out'),
  });
});

test.skipIf(IS_WINDOWS)('the advice for one of our b-files leads to its sums', () => {
  const options = { cwd: folder };
  output('count 100 2000 1e6 -p 7 -o b000001.txt', options);
  const [awk] = /awk '.*'/.exec(run('count -i b000001.txt -p 7', options).stderr);
  const input = succeed('sh', ['-c', `${awk} b000001.txt`], options);
  expect(output('count -p 7', { input })).toBe(CLEAN);
});

test('a pipe needs no option, and the rows before a fault are answered', () => {
  expect(output('count -p 7', { input: '100\n2000\n1e6\n' })).toBe(CLEAN);
  expect(run('count -p 7', { input: '100\n7\n' })).toMatchObject({
    status: 2,
    stdout: 'N,g\n100,6\n',
  });
});

test.each(['csv', 'tsv', 'jsonl'])('our own %s is read back', (format) => {
  const line = `-p 7 --format ${format}`;
  const input = output(`range 2^53-200 2^53+200 ${line}`);
  expect(output(`count ${line}`, { input })).toBe(input);
});

test.each(['b123456.txt', 'c.npy', 'c.raw'])('-o %s holds what its name promises', (name) => {
  const bytes = (line, input) => {
    output(`${line} -p 7 -o ${name}`, { cwd: folder, input });
    return readFileSync(join(folder, name));
  };
  expect(bytes('count 98 100')).toEqual(bytes('range 98 100'));
  expect(bytes('count -', lines(sums(2, 20_000)))).toEqual(bytes('range 4e4'));
});

test('a long column of JSON is read in a small heap', () => {
  writeFileSync(join(folder, 'column.json'), `{"N":[${sums(2, 1e6)}]}`);
  const text = output('count -i column.json -p 7', {
    cwd: folder,
    node: ['--max-old-space-size=64'],
  });
  const ending = `\n2000000,${theorem(2_000_000n, 7)}\n`;
  expect(text.slice(-ending.length)).toBe(ending);
});

test('rows come out while the input is still open', async () => {
  const child = start('count - -p 7');
  child.stdin.write('2\n');
  let text = '';
  while (text !== 'N,g\n2,1\n') text += (await once(child.stdout, 'data'))[0];
  child.stdin.end();
  expect(await child.ended).toEqual([0, null]);
});
