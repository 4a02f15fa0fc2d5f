import { expect, test } from 'vitest';
import { RowPrinter } from '../../src/engine/index.js';
import { TOP } from '../support/expected.js';

test.each([[['', ',', '\n']], [['{"N":', ',"g":', '}\n']]])(
  'a full block of the longest rows, with the texts %j',
  (texts) => {
    const printer = new RowPrinter(texts);
    expect(printer.capacity).toBeGreaterThan(0);
    const values = BigUint64Array.from({ length: printer.capacity }, (_, i) => TOP - BigInt(i));
    const rows = Array.from(values, (x) => `${texts[0]}${x}${texts[1]}${x}${texts[2]}`);
    expect(new TextDecoder().decode(printer.print(values, [values]))).toBe(rows.join(''));
  },
);
