// Following the advice of a refusal gives the file's sums.

import { expect, test } from 'vitest';
import { read } from '../../support/input.js';

async function refusalOf(text) {
  const outcome = await read(text).catch((error) => error);
  expect(outcome).toBeInstanceOf(RangeError);
  return outcome.message;
}

test.each([
  ['0,100\n1,2048\n2,30030\n', '100 2048 30030'],
  ['0,100\n1,204\n2,306\n', '100 204 306'],
  ['1,100\n2,2048\n3,30030\n', '100 2048 30030'],
  ['1,100\n2,200\n', '100 200'],
  ['0;100;a\n1;2048;b\n', '100 2048'],
  ['100,135\n200,246\n1000,301\n', '100 200 1000'],
  ['0\t100\t6\n1\t98\t7\n', '100 98'],
])('the options that %j is offered read its sums', async (text, sums) => {
  const message = await refusalOf(text);
  const [, delimiter, column] = /--delimiter "?([^\s"]+)"? --column (\d)/.exec(message);
  expect(await read(text, { delimiter, column })).toBe(sums);
  expect(message).not.toMatch(/write 0/);
});

test.each([
  '100 102 104 106 108\n110 112 114 116 118\n120 122\n',
  '100 102 104\n106 108 110\n',
  '100 102 104 106 108\n110\n',
  'Sums\n100 102 104 106 108\n110 112\n',
  '100,102\n200,202\n',
  '2 4 6 8 10\n12 14\n',
  '100,102,104\n106,108\n',
  '1000\t1002\n1004\n',
])('the wrapped list %j is offered brackets, and no column', async (text) => {
  const message = await refusalOf(text);
  expect(message).toContain('put [ and ] around the list');
  expect(message).not.toMatch(/--column|write \d/);
  expect(await read(text.replace(/\d[^]*/, '[$&]'))).toBe(text.match(/\d+/g).join(' '));
});

test.each(['1,3,5\n7,9,11\n', '1,100,6\n2,200,12\n', '0,100\n'])(
  'where the reader cannot tell, as in %j, it asks for CSV',
  async (text) => {
    const message = await refusalOf(text);
    expect(message).toContain('CSV with a column named N');
    expect(message).not.toContain('--column');
  },
);

test.each([
  ['{"10": {"count": 2, "least": 3},\n "34": {"count": 4, "least": 3}}', 'keys_unsorted'],
  ['{"10": [2, 3], "34": [4, 3]}', 'keys_unsorted'],
  ['{"p": 7, "g": {"10": 2, "34": 4}}', '.["g"] | keys_unsorted'],
])('%s is told how to list its keys', async (text, filter) => {
  const message = await refusalOf(text);
  expect(message).toContain(
    `the keys 10, 34 are valid sums; to count those, list them first, as jq '${filter}'`,
  );
  expect(message).not.toContain('--column');
});

const TABLES = [
  '    N  count  ratio\n   10      2   0.60\n  100      6   0.72\n',
  'N count\n10 2\n100 6\n',
  'N,count\n10,2\n100,6\n',
];
const REMARKS = [
  'Remark: the ratios are near the estimate.',
  'Remark: these are near 0.7, as in table 3, and rise.',
  'Made by hand, checked twice',
];

test.each(TABLES.flatMap((table) => REMARKS.map((remark) => [table, remark])))(
  'under %j, the remark %j is to be removed or commented out',
  async (table, remark) => {
    const message = await refusalOf(`${table}\n${remark}\n`);
    expect(message).toMatch(/^line 5: .*remove it, or put # and a space before it/);
    expect(message).not.toContain('--column');
    expect(await read(`${table}\n# ${remark}\n`)).toBe('10 100');
  },
);
