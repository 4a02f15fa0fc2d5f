import fc from 'fast-check';
import { expect, test } from 'vitest';
import { read } from '../../support/input.js';
import { expectSameText } from '../../support/same-text.js';
import { THOROUGH } from '../../support/thorough.js';

test.each([
  ['100 -6\n200 -12\n', '1'],
  ['n,2n\n50,100\n100,200\n'],
  ['n\n100\n200\n'],
  ['label,N\n#a,100\nb,200\n'],
  ['label,N\nb,100\n#N/A,200\n'],
  ['#a,100\n#b,200\n', '2'],
  ['#a,100\nb,200\n', '2'],
  ['id,sum\n#a,100\nb,200\n', '2'],
  ['label,N\na,100\n# b,150\n#no row, only words\nc,200\n'],
  ['label,N\nsep=3,100\nb,200\n'],
  ['100, 200\n'],
  ['1e2 2 * 100'],
  ['10^2 +0\n10 * 20\n'],
  ['   N    g\n 100    6\n 200   12\n'],
  ['Values of N for 2026\nN note\n100 a\n200 two words\n'],
  ['# n a(n)\n1 100\n2 200\n', '2'],
  ['a 100\nb 200\n', '2'],
  ['| N | g |\n|---|---|\n| 100 | 6 |\n| 200 | 12 |\n'],
  ['[100, 200]'],
  ['%1 = [100, 200]~\n'],
  ['array([100,\n       200])\n'],
  ['[100 200]\n'],
  ['c(100, 200)\n'],
  ['(9+1)*10\n200\n'],
  ['[Sheet1]\nN\n100\n200\n'],
  ['{100,\n 200}\n'],
  ['[\n  100,\n  "200"\n]\n'],
  ['[{"N": 100.000, "x": "]\\""}, {"N": "200"}]'],
  ['{\n "N": [100, 200],\n "g": [6, 12]\n}\n'],
  ['{"rows": [{"N": 100}, {"N": 200}]}'],
  ['[[6, 100], [12, 200]]', '2'],
  ['[6, 100]\n[12, 200]\n', '2'],
  ['"","N"\n"1",100\n"2",200\n'],
  [',sum\n0,100\n1,200\n'],
  ['# N,n\n100,50\n200,100\n'],
  ['N,note\n100,"a\n#1, b"\n200,b\n'],
  ['N,note\n100,5" disk\n200,"a" b\n'],
  ['"two\nlines",N\na,100\nb,200\n'],
  ['Year,2026\nN,x\n100,a\n200\n'],
  ['2026,report\nid,sum\n1,100\n2,200\n', '2'],
  ['100,\n200,\n'],
  ['Values of N\n50 * 2\n100 * 2\n'],
  ['p = 7\n100\n200\n'],
  ['10 sums\nsum\n100\n200\n'],
  ['N x g\n100 - 6\n200 - 12\n'],
  ['Table 1\n#1, ="100"\n#2, 200\n', '2'],
  ['100 # a, b\n200\n'],
  ['name,N\nrun; first,100\nsecond,200\n', '2'],
  ['2026 results\n100\n200\n'],
  ['2026 results\n100\n200\n', '1'],
  ['N,id\n100,001\n200,002\n'],
  ['A002375\n100\n200\n'],
  ['N (p=7)\n100\n200\n'],
  ['20.12.2026\nN,g\n100,1\n200,2\n'],
  ['set\tN\n{5,7}\t100\n{5,11}\t200\n', '2'],
  ['sum,5,7,11\n100,1,2,3\n200,4,5,6\n', '1'],
  ['100,x;y\n200,b\n', '1'],
  ['1\t#N/A\t100\n2\t5\t200\n', '3'],
  ['Sums, 2026\n100\n200\n'],
  ['Table 2\n1 100\n2 200\n', '2'],
  ['"label" "N"\n"1" "a \\"b\\" c" 100\n"2" NA 200\n'],
  ['"x"\n"1" 100\n"2" 200\n'],
  ['k\tN\n1\t2\t100\n2\t4\t200\n'],
  ['"";"x"\n"1";100\n"2";200\n'],
  ['N,g\n100,6,\n200,12,\n'],
  ['  N  \n-----\n 100\n 200\n(2 rows)\n\n'],
  ['a|N\n|100\nb|200\n(2 rows)\n'],
  ['+-----+\n|  N  |\n+-----+\n| 100 |\n| 200 |\n+-----+\n(2 rows)\n'],
  [',0\n0,100\n1,200\n'],
  [',0\n2026-01-01,100\n2026-01-02,200\n'],
  [',0,1\n0,6,100\n1,8,200\n', '3'],
  ['{"0":100,"1":200}'],
  ['{"0":100,"1":200}', '1'],
  ['{"0":{"N":100,"g":6},"1":{"N":200,"g":8}}'],
  ['{"0":{"N":100,"g":6},"1":{"N":200,"g":8}}', '1'],
  ['{"z":{"N":100,"g":6},"n":{"N":200,"g":8}}'],
  ['{"0":{"0":100},"1":{"0":200}}'],
  ['{"g":{"1":6,"0":8},"N":{"1":100,"0":200}}'],
  ['[{"N":100,"5":2},{"N":200,"5":6}]', '1'],
  ['{"columns":["label","N"],"index":[0,1],"data":[["a",100],["b",200]]}'],
  ['{"name":null,"index":[0,1],"data":[100,200]}'],
  [
    '{"schema":{"fields":[{"name":"index"},{"name":"sum"}]},"data":[{"index":0,"sum":100},{"index":1,"sum":200}]}',
  ],
  ['[{"N":[100]},{"N":[200]}]'],
  ['name    N    g\n------  ---  -\na       100  6\nrun 12  200   \n'],
  ['name    sum  g\n------  ---  -\na       100  6\nrun 12  200\n', '2'],
  ['run id  N    time\n1       100  2 s\n2       200  4 s\n'],
  ['\r\n  N  g\r\n  -  -\r\n100  6\r\n200 12\r\n\r\n'],
  ['  N\n  -\n100\n200\n'],
  ['Name     N\n----     -\nrun 12 100\nb      200\n'],
  ['N        g\n-        -\n10 * 10  6\n200      12\n'],
  ['name    N\n------  ---\na 100\nb 200\n'],
  ['name       N  g\na        100  6\na-very-long-name   200 12\n'],
  ['id  N  g\n1  100  6\n10000  200  12\n'],
  ['     N  g\n1 100  6\n2 200 12\n'],
  ['+-----+\n| N   |\n+-----+\n| 100 |\n| 200 |\n+-----+\n2 rows in set (0.00 sec)\n'],
  ['Ns <- c(100, 200)\n'],
  ['const sums = [100,\n 200];\n'],
  ['100.000\n200.0\n'],
  ['[{"N": 100, "w": NaN, "s": "NaN \\" NaN"}, {"N": 200, "w": -Infinity}]'],
  ['{"1767225600000": 100, "1767312000000": 200}'],
  ['a:100:b\nc:200:d:e\n', { delimiter: ':', column: '2' }],
  ['2,4,6\n8\n100\n200\n', { skip: '2' }],
])('%j holds 100 and 200', async (input, column) => {
  for (const size of [1, 1000]) expect(await read(input, column, size)).toBe('100 200');
});

test.each([
  ['N,note\n100,"a\n200,b\n300,"c"\n400,d\n', 'line 2: a quote opens'],
  ['N\tnote\n100\t"\n200\t"\n300\tx\n', 'line 2: a quote opens'],
  ['a,b,N,g\nx,y,100,6\n",",200,12\n', 'line 3: a quote opens'],
  ['primorial(5)\n2^10\n', 'line 1: "primorial(5)" is not'],
  ['NaN\n100\n', 'line 1: "NaN" is not'],
  ['1,oops\n2,100\n', 'line 1: "oops" is not', '2'],
  ['N,x\n100,a\n########,b\n', 'line 3'],
  ['100\n200 -12\n', 'line 2: "200 -12" could be two numbers'],
  ['100 -6\n', 'line 1: "-6" could be'],
  ['100 6\n200 12\n', 'CSV with a column named N'],
  ['id,sum\n1,100\n', 'among "id", "sum"'],
  ['2 000\n4 000\n', 'ambiguous', '1'],
  ['x N g\na 100 6\n  200 12\n', 'line 3: the row has 2 cells'],
  ['[100, 200', 'before the bracket'],
  ['[100,, 200]', 'is empty'],
  ['[100, 200]\n[300]\n', 'line 2: "[300]" follows the end'],
  ['[100, 200]\n', 'leave out --column', '1'],
  ['[{"N": 100}, {"N": 200}', 'before its JSON is complete'],
  ['{"N": 100}\n{"n": 100}\n', 'line 2: the record has no field "N"'],
  ['{"N": 100}\n{"N": null}\n', 'line 2: "null" is not'],
  ['{"N": 2}\n{"N": 100, "N": 200}\n', 'two fields'],
  ['{"N": 100}\n200\n', 'line 2: "200" stands outside'],
  ['N\n1.23457e+13\n', 'may have been rounded'],
  ['N\n1.23E+10\n', 'may have been rounded'],
  ['[{"N":100},{"N":[]},{"N":300}]', 'the value for N is empty'],
  ['[[100],[200,6]]', 'several values'],
  ['N = 100\nN = 2000\n', 'no sum'],
  ['Values of N\n', 'no sum'],
  ['id,sum\n', 'found no number'],
  ['{"N": []}\n{"N": [100]}\n', 'is empty'],
  [
    'id  N    g  note\n--  ---  -  -----\n1   100  6  ok\n2        8  to do\n',
    'line 4: the cell for N is empty',
  ],
  ['id  N    g  note\n1   100  6  ok\n2        8  to do\n', 'line 3: the cell for N is empty'],
  [
    '| N | note |\n|---|---|\n| 100 | x |\n\nSource: my notes.\n',
    'line 5: "Source: my notes." is no row',
  ],
  ['N   g\n100 6\nmade by hand\n', 'line 3: "made by hand" is no row'],
  ['100 (from the paper)\n200\n', 'add --skip 1'],
  ['1e2 [a, b]\n200\n', 'add --skip 1', '1'],
  ['[(100, 6), (200, 12)]', 'nested in tuples'],
  ['(100, 6)\n(200, 12)\n', 'nested in tuples'],
  ['{{100, 6}, {200, 12}}', 'nested in tuples'],
  [
    '{"data": {"items": [{"N": 100}, {"N": 200}]}}',
    "nested too deeply.*jq '\\[.data.items\\[\\].N\\]'",
  ],
  ['50 6\n51 12\n52 8\n', 'column 1 is N/2'],
  ['{"100": 6, "102": 12}', 'as 100, 102 .*, or as 6, 12'],
  ['{"100": 6, "102": 7}', 'as 100, 102 if its labels'],
  ['{"g": {"100": 6, "102": 12}}', 'as 100, 102 .*, or as 6, 12'],
  ['{"name": "g", "index": [100, 102], "data": [6, 12]}', 'as 100, 102 .*, or as 6, 12'],
  [',g\n100,6\n102,12\n', 'as 100, 102 .*, or as 6, 12'],
  ['N\n"1,00,000"\n', '"1,00,000" is not an integer; write it with no commas'],
  ['100.000\n200\n', 'line 1: .* write 100 or 100000, whichever is meant$'],
  ['N\n2.048\n1.000.000\n100.0\n', 'line 4: .* so "2.048" above is ambiguous'],
  ['N\n1.000.000\n100.0\n2.048\n', 'line 4: "2.048" is ambiguous'],
  ['N\n2.048\nx\n1.000.000\n', 'line 2: "2.048" is ambiguous'],
  ['[{"N": "1.000.000"}, {"N": 2.048}]', 'not a whole number'],
  ['[{"N": 100}, {"N": NaN}]', '"NaN" is not an integer'],
  ['N\n100\n200\n(3 rows)\n', 'line 4'],
  ['N\n100\nN\n200\n300\n', 'line 3'],
  ['[1] 100 200\n', "R's console"],
  ['0    100\n1    200\ndtype: int64\n', "pandas' console"],
  [Buffer.from('\x93NUMPY', 'latin1'), "NumPy's .npy"],
])('%j is refused', async (input, message, column) => {
  for (const size of [1, 1000])
    await expect(read(input, column, size)).rejects.toThrow(
      /\.\*/.test(message) ? RegExp(message) : message,
    );
});

test.each([
  ['k\tN\tnote\n1\t2\t100\t\n2\t4\t200\t\n', undefined],
  ['a;100;b,4,c\nd;200;e,6,f\n', '2'],
  ['0\n100\n200\n', undefined],
  ['100,200\n', undefined],
  ['100 200\n', undefined],
  ['98 (a guess)\n100\n200\n', undefined],
  ['N,g\n100,a,b\n200,c\n', undefined],
  [',g\n100,6\n200,12\n', undefined],
  ['{"N": 2, "rows": [{"g": 6, "N": 100}, {"g": 12, "N": 200}]}', undefined],
  ['2026-12-20\n100\n200\n', '1'],
])('the options that an error names read %j', async (input, column) => {
  const { message } = await read(input, column).catch((error) => error);
  const named = [...message.matchAll(/--(delimiter|column|skip) "?([^\s"]+?)"?(?=,? |$)/g)].slice(
    0,
    2,
  );
  const options = Object.fromEntries(named.reverse().map(([, name, value]) => [name, value]));
  expect(await read(input, { column, ...options })).toBe('100 200');
});

test.each([
  ['label,N\n#old,100\nnew,200\n', 'are data'],
  ['n,2n\n50,100\n100,200\n', 'from the column 2n'],
])('%j, which the releases read differently, has a note', async (input, note) => {
  const notes = [];
  expect(await read(input, undefined, 99, notes)).toBe('100 200');
  expect(notes).toEqual([expect.stringContaining(note)]);
});

test.each([
  ['N,g\n'],
  ['Sums\nid N g\n'],
  ['id,sum\n', 'sum'],
  ['id,sum\n', '2'],
  ['N  g\n-  -\n'],
  [' N | g \n---+---\n(0 rows)\n'],
  ['# only\n#comments 2\n'],
  ['[]'],
  ['[]', 'N'],
  ['{}'],
  ['{"N": [], "g": []}'],
  ['{"count": 0, "rows": []}'],
  ['{"columns": ["N"], "index": [], "data": []}'],
  ['title\n', { skip: '1' }],
])('%j is an empty table', async (input, column) => {
  for (const size of [1, 1000]) expect(await read(input, column, size)).toBe('');
});

test('a separator is settled by any cell of its column, however far below', async () => {
  const sums = Array.from({ length: 3000 }, (_, i) => 2 + 2 * i).concat(1_234_568, 2048);
  for (const separator of ',.') {
    const cells = sums.map((N) => `"${String(N).replace(/\B(?=(\d{3})+$)/g, separator)}"`);
    expect(await read(`N\n${cells.join('\n')}`, undefined, 1000)).toBe(sums.join(' '));
  }
});

test.runIf(THOROUGH)('a limit is counted in what it states', async () => {
  const sums = Array.from({ length: 1_200_000 }, (_, i) => 2 + 2 * (i % 40));
  const text = JSON.stringify({ sums }, null, 1);
  expectSameText(await read(text), sums.join(' '));
  await expect(read(text.replace(/80\n \]/, '81\n ]'))).rejects.toThrow(
    'line 1200002: N must be even',
  );
  await expect(read(`a,b\n${'x,2,'.repeat(400_000)}`)).rejects.toThrow(
    'line 2: the row is over 1 MB',
  );
  await expect(read(`2\n${'2'.repeat(2e6)}`)).rejects.toThrow(
    'line 2: the line goes on for over 1 MB',
  );
});

test('many lines above the data, and deep nesting', async () => {
  for (const line of ['# a 1\n', '\n', '#a,b1\n'])
    expect(await read(`${line.repeat(100_000)}Title\n${line.repeat(9)}N\n100\n`)).toBe('100');
  await expect(read('['.repeat(100_000))).rejects.toThrow('nested over 10,000 deep');
});

test('a list or an array on one line can be of any length', async () => {
  // Even the shorter line is over the megabyte that the reader holds at once.
  const sums = Array.from({ length: THOROUGH ? 400_000 : 180_000 }, (_, i) => 2 + 2 * i);
  const objects = JSON.stringify(sums.map((N) => ({ N, note: 'a, b' })));
  for (const input of [sums.join(' '), sums.join(), JSON.stringify(sums), objects])
    expectSameText(await read(input), sums.join(' '));
});

const cell = (text) => (/[",;|\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const table = (separator) => (sums, labels) => [
  ['label', 'N', 'note'].join(separator),
  ...sums.map((N, i) => [cell(labels[i]), N, cell(labels.at(-1 - i))].join(separator)),
];
const wrapped = (sums, open, close) =>
  (open + sums.map((N, i) => (i % 3 === 0 && i > 0 ? `\n ${N}` : N)).join(', ') + close).split(
    '\n',
  );
const records = (sums, labels) =>
  sums.map((N, i) => `{"label": ${JSON.stringify(labels[i])}, "N": ${i % 2 ? `"${N}"` : N}}`);

/** Each gives the lines of a file. */
const LAYOUTS = {
  'one a line': (sums) => sums.map(String),
  'one line': (sums) => [sums.join(', ')],
  'one line of spaces': (sums) => [[1000, ...sums].join(' ')],
  wrapped: (sums) => wrapped(sums, '', ''),
  brackets: (sums) => wrapped(sums, '[', ']'),
  braces: (sums) => wrapped(sums, '{', '}'),
  commas: table(','),
  semicolons: table(';'),
  tabs: table('\t'),
  bars: table('|'),
  aligned: (sums) => ['N', ...sums].map((N, i) => `${String(N).padStart(32)}  ${i ? -i : 'x'}`),
  'b-file': (sums) => ['# n a(n)', ...sums.map((N, i) => `${i + 1} ${N}`)],
  JSON: (sums, labels) => ['[', ...records(sums, labels).join(',\n').split('\n'), ']'],
  'JSON Lines': records,
};

test.each(Object.keys(LAYOUTS))('random sums come back from the layout: %s', async (name) => {
  const sum = fc
    .tuple(fc.bigInt(1n, 10n ** 30n), fc.bigInt(0n, 99n))
    .map(([x, shift]) => 2n * (x >> shift) + 2n);
  const label = fc.constantFrom(
    'a',
    '',
    '#a',
    '#7',
    'sep=;',
    '12',
    'a, b',
    'x;y|z',
    '5"',
    'a\nb',
    'é',
    'N',
  );
  const property = fc.asyncProperty(
    fc.array(fc.tuple(sum, label), { minLength: 1, maxLength: 12 }),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.constantFrom('utf8', 'utf16le'),
    fc.boolean(),
    fc.integer({ min: 1, max: 200 }),
    async (rows, end, encoding, isMarked, size) => {
      const sums = rows.map(([N]) => N);
      const lines = LAYOUTS[name](
        sums,
        rows.map(([, text]) => text),
      );
      const input = Buffer.from(
        isMarked ? `\ufeff${lines.join(end)}${end}` : lines.join(end),
        encoding,
      );
      const expected = name === 'one line of spaces' ? [1000, ...sums] : sums;
      expect(await read(input, name === 'b-file' ? '2' : undefined, size)).toBe(expected.join(' '));
    },
  );
  await fc.assert(property, { seed: 9, numRuns: 200 });
});
