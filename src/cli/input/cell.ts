// One cell of a table as an even sum. What could be read in two ways is refused.

import { checkSum } from '../../api/arguments.js';
import { parseInteger, quoted } from '../../text/number.js';

/** A mark that never stands for a decimal point or between two numbers: a fixed space, or an apostrophe. */
const SURE_GROUPS = /^\d{1,3}(?:[\u00a0\u202f\u2009'’]\d{3})+(?:[.,]0+)?$/;
/** Two marks of one kind, or one of each, leave no doubt about which is the decimal point. */
const MANY_GROUPS = /^[1-9]\d{0,2}([.,])\d{3}(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]0+)$/;
const ONE_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** How programs print floats. People who mean it exactly write no plus sign. */
const PRINTED_FLOAT = /^\d(?:[.,](\d+))?e\+(\d+)$/i;

/** As arithmetic, 2026-12-20 and an accountant's (100) would be other numbers. */
const NO_ARITHMETIC = /^\d+([-/]\d+)+([ T].*)?$|^\([\d.,]+\)$/;

export function ambiguous(text: string): RangeError {
  const digits = text.replace(/\D/g, '');
  return new RangeError(
    `${quoted(text)} is ambiguous: its mark could group thousands, start decimals or part two numbers; write ${digits} if that is meant`,
  );
}

/** Whether a cell was meant as a number, rightly or not, and so can be no title or header. */
export function looksNumeric(text: string): boolean {
  return /^[-+−(=']*\.?\d/.test(text) && !/\p{L}{2}/u.test(text);
}

function plainForm(text: string): string {
  if (ONE_GROUP.test(text) || /^\d{1,3}( \d{3})+$/.test(text)) throw ambiguous(text);
  if (NO_ARITHMETIC.test(text))
    throw new RangeError(
      `${quoted(text)} looks like a date, a span or a debit; write N as one integer`,
    );
  if (SURE_GROUPS.test(text)) return text.replace(/[.,].*|\D/g, '');
  const mark = MANY_GROUPS.exec(text)?.[1];
  const plain = (mark ? text.replaceAll(mark, '') : text).replace(',', '.');
  const [, decimals = '', exponent] = PRINTED_FLOAT.exec(plain) ?? [];
  const isPastFloats = exponent !== undefined && Number(plain) >= 2 ** 53;
  if (decimals.length < Number(exponent) || isPastFloats) {
    throw new RangeError(
      `${quoted(text)} may have been rounded by a spreadsheet or a float; save it as an integer, or drop the + if it is exact`,
    );
  }
  return plain;
}

export function parseSum(text: string): bigint {
  if (text === '') throw new RangeError('the cell for N is empty');
  // Spreadsheets keep long numbers as text by writing '123 or ="123".
  const N = /^\d{1,20}$/.test(text)
    ? BigInt(text)
    : parseInteger(plainForm(text.replace(/^'(\d+)$|^="(\d+)"$/, '$1$2')));
  checkSum('N', N);
  return N;
}
