// Rows of each shape that has a loop of its own, and the exact room that they ask for.

import { expect, test } from 'vitest';
import { BAD_ARGUMENT, BAD_POINTER, Host, REGION, U32, U64 } from '../../support/abi.js';

const [TEXTS, VALUES, OUT] = [256, 1024, 8192];
const FIELD_BYTES = 12;
const ROWS = 41;
const host = new Host();
const { abi, base } = host;

/** Numbers of every length, in another order for each field. */
const valueAt = (row, field) => 10n ** BigInt((row + 7 * field) % 20) - BigInt(row % 2);

/** Lays out a field for each text, and returns the capacity that the manual asks for. */
function layOut(texts) {
  host.bytes(OUT).fill(0x41);
  for (const [field, text] of texts.entries()) {
    const values = VALUES + 8 * ROWS * field;
    const place = TEXTS + 64 * field;
    host.view(U64, ROWS, values).set(Array.from({ length: ROWS }, (_, i) => valueAt(i, field)));
    host.bytes(64, place).set(Buffer.from(text));
    host.view(U32, 3, FIELD_BYTES * field).set([base + values, base + place, text.length]);
  }
  return ROWS * (20 * texts.length + texts.join('').length) + 8;
}

function rowsOf(texts, numberAt) {
  const row = (_, i) => texts.map((text, field) => `${numberAt(i, field)}${text}`).join('');
  return Array.from({ length: ROWS }, row).join('');
}

const written = (length) => Buffer.from(host.bytes(length, OUT)).toString();

const SHAPES = [
  [[',', '\n']],
  [['', '']],
  [['eight...', 'as many\n']],
  [['nine.....', '\n']],
  [[' ', 'seventeen letters']],
  [[',', ';', '\r\n']],
];

test.each([[['\n']], ...SHAPES])('columns with the texts %j', (texts) => {
  const capacity = layOut(texts);
  const format = (room) => abi.formatColumns(base + OUT, room, ROWS, base, texts.length);
  expect(written(format(capacity))).toBe(rowsOf(texts, valueAt));
  expect(format(capacity - 1)).toBe(BAD_ARGUMENT);
});

test.each(SHAPES)('rows with the texts %j, as the counter gains digits', (texts) => {
  const capacity = layOut(texts);
  for (const step of [0, 1, 2, 3333, 10_000]) {
    const lastStart = 2n ** 64n - 1n - BigInt(step * (ROWS - 1));
    for (const first of [0n, 9990n, 19_980n, 10n ** 8n - 9n, 10n ** 12n - 9n, lastStart]) {
      const length = abi.formatRows(base + OUT, capacity, first, step, ROWS, base, texts.length);
      const numberAt = (i, field) => (field === 0 ? first + BigInt(i * step) : valueAt(i, field));
      expect(written(length)).toBe(rowsOf(texts, numberAt));
    }
  }
});

test('the output may touch the fields, and they and their texts the end of the region', () => {
  const capacity = layOut(['\n']);
  const field = host.view(U32, 3).slice();

  function statusWith(fields, out, text = field[1]) {
    host.view(U32, 3, fields).set([field[0], text, 1]);
    return Math.min(0, abi.formatColumns(base + out, capacity, ROWS, base + fields, 1));
  }

  const fields = 2 * OUT;
  const end = base + REGION;
  expect(statusWith(fields, fields + FIELD_BYTES)).toBe(0);
  expect(statusWith(fields, fields - capacity)).toBe(0);
  expect(statusWith(REGION - FIELD_BYTES, OUT)).toBe(0);
  expect(statusWith(0, REGION - capacity)).toBe(0);
  expect(statusWith(0, OUT, end - 9)).toBe(0);
  const refusals = [
    statusWith(fields, fields + FIELD_BYTES - 1),
    statusWith(fields, fields - capacity + 1),
    statusWith(0, REGION - capacity + 1),
    statusWith(0, OUT, end - 8),
    abi.formatColumns(base + OUT, capacity, ROWS, end - 8, 1),
  ];
  expect(refusals).toEqual(refusals.map(() => BAD_POINTER));
});

test('too few fields are refused, and no rows are no text', () => {
  const capacity = layOut([',', '\n']);
  expect(abi.formatColumns(base + OUT, capacity, ROWS, base, 0)).toEqual(BAD_ARGUMENT);
  expect(abi.formatRows(base + OUT, capacity, 2n, 2, ROWS, base, 1)).toEqual(BAD_ARGUMENT);
  expect(abi.formatRows(base + OUT, capacity, 2n ** 64n - 1n, 2, 0, base, 2)).toBe(0);
});
