// One cell of a table as an even sum. What could be read in two ways is refused.

import { checkSum, type Sum } from '../../api/index.js';
import { parseTidied, quoted } from '../../text/number.js';
import { type Notes, SAVE_AS_CSV } from './reader.js';

/** Every separator, and the zero decimals of a number such as 1,000.00. */
const ALL_BUT_WHOLE_DIGITS = /\.0+$(?<=[, ].*)|\D/g;
const THREE_ZEROS_AFTER_SEPARATOR = /^(\d+)[.,]000$/;
/** Captures what stands before a remark in brackets. */
const BEFORE_REMARK = /^(\d[^([{]*)[([{][^)\]}]*(?:[)\]}][.,;]?)?$/;
/** Captures the decimal separator of a number such as 2048.000. */
const SEPARATOR_BEFORE_ZEROS = /^[\d.,]*\d([.,])0+$/;
const FUNCTION_CALL = /^[a-z]{2,}\(\d{1,3}\)$/;
/** A digit, after any signs, brackets or quotes of a spreadsheet. */
const NUMERIC_START = /^(=")?[-+−(=']*\.?\d/;
const TWO_LETTERS = /\p{L}{2}/u;
const GROUPED_BY_COMMAS_OR_SPACES = /^\s*\d{1,3}([, ])\d{3}(\1\d{3}){0,6}(\.0+)?\s*$/;
const GROUPED_BY_SPACES = /^\d{1,3}( \d{3})+$/;
const DECIMALS_AND_SEPARATORS = /[.,].*|\D/g;
const UP_TO_20_DIGITS = /^\d{1,20}$/;
const EVEN_END = /[02468]$/;
const ONLY_ZEROS = /^0+$/;
const DIGIT = /\d/;
/** Spreadsheets keep long numbers as text by writing '123 or ="123". */
const KEPT_AS_TEXT = /^'(\d+)$|^="(\d+)"$/;

/** What a comma or a dot does in a number. */
export type Meaning = 'thousands' | 'decimals';

/** A separator that never stands for a decimal point or between two numbers: a fixed space, or an apostrophe. */
const SURE_GROUPS = /^\d{1,3}(?:[\u00a0\u202f\u2009'’]\d{3})+(?:[.,]0+)?$/;
/** Two separators of one kind, or one of each, leave no doubt about which is the decimal point. */
const MANY_GROUPS = /^[1-9]\d{0,2}([.,])\d{3}(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]0+)$/;
const ONE_GROUP = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** How programs print floats. People who mean it exactly write no plus sign. */
const PRINTED_FLOAT = /^\d(?:[.,](\d+))?e\+(\d+)$/i;
/** As arithmetic, 2026-12-20 and an accountant's (100) would be other numbers. */
const NO_ARITHMETIC = /^\d+([-/]\d+)+([ T].*)?$|^\([\d.,]+\)$/;
/** 100 -6 is two columns as often as it is 94. */
const SIGNED_NEIGHBOUR = /^[\d.e]+\s+[-+]\d/i;
/** What programs write where a value is missing. */
const MISSING = /^(?:#N\/A|#[A-Z/0]+[!?]|<?N\/?A>?|NaN|null|nil|none|[-+]?inf(?:inity)?|[-?.])$/i;

/** A cell that could be read in two ways. Its line is no heading. */
export class Ambiguity extends RangeError {}

/** `asSeveral` says how to have it read as several numbers, where that would work. */
export function ambiguous(text: string, asSeveral?: string): Ambiguity {
  const digits = text.replace(ALL_BUT_WHOLE_DIGITS, '');
  // Nobody writes one number so, but pandas begins its row labels with 0.
  if (digits.startsWith('0'))
    return new Ambiguity(`${quoted(text)} is ambiguous: ${asSeveral ?? SAVE_AS_CSV}`);
  const whole = THREE_ZEROS_AFTER_SEPARATOR.exec(text)?.[1];
  const choices = whole ? `${whole} or ${digits}, whichever` : `${digits} if that`;
  const advice = asSeveral
    ? `it could be several numbers or one; ${asSeveral}, or write ${digits} if it is one`
    : `its separator could group thousands, start decimals or separate two numbers; write ${choices} is meant`;
  return new Ambiguity(`${quoted(text)} is ambiguous: ${advice}`);
}

/** As in `100 (from the paper)`. */
function hasRemark(text: string): boolean {
  const [, before] = BEFORE_REMARK.exec(text) ?? [];
  return before !== undefined && isSum(before.trimEnd());
}

/** The separator of a cell such as 2,048, which alone does not show what it means. */
export function ambiguousSeparator(text: string): string | undefined {
  return ONE_GROUP.test(text) ? text.at(-4) : undefined;
}

/** What a sum that is not in doubt shows of its separators: 1,234,568 of commas, and 2048.000 of dots. */
export function meaningsIn(text: string): [separator: string, meaning: Meaning][] {
  const group = MANY_GROUPS.exec(text)?.[1];
  const point = SEPARATOR_BEFORE_ZEROS.exec(text)?.[1];
  const shown: [string, Meaning][] = group ? [[group, 'thousands']] : [];
  return point && point !== group ? [...shown, [point, 'decimals']] : shown;
}

/** Whether a cell was meant as a number, rightly or not, and so is no title. `prime(5)` was. */
export function looksNumeric(text: string): boolean {
  if (text === '') return false;
  if (MISSING.test(text) || hasRemark(text) || FUNCTION_CALL.test(text)) return true;
  return NUMERIC_START.test(text) && !TWO_LETTERS.test(text);
}

/** Whether a row could be one number with thousands separators. */
export function isGrouped(text: string): boolean {
  return GROUPED_BY_COMMAS_OR_SPACES.test(text);
}

export function isGroupedByCommas(text: string): boolean {
  return text.includes(',') && isGrouped(text);
}

/**
 * R writes a round number as 1e+05 where that is shorter, and rounds only past 15 digits. C's %g
 * rounds to six digits, and a spreadsheet writes a capital E and rounds from 10^11 or by its format.
 */
function isRoundNumber(text: string, decimals: string, exponent: number): boolean {
  if (text.length > exponent || decimals.endsWith('0')) return false;
  return text.includes('e') ? decimals.length < 5 && exponent < 15 : !decimals && exponent < 11;
}

function checkFloat(text: string, plain: string, notes?: Notes): void {
  const [, decimals = '', exponent] = PRINTED_FLOAT.exec(plain) ?? [];
  if (exponent === undefined) return;
  if (decimals.length >= Number(exponent) && Number(plain) < 2 ** 53) return;
  if (!isRoundNumber(plain, decimals, Number(exponent))) {
    throw new RangeError(
      `${quoted(text)} may have been rounded by a spreadsheet or a float; save it as an integer, or drop the + if it is exact`,
    );
  }
  notes?.note('float', `floats such as ${quoted(text)} are taken as exact`);
}

function plainForm(text: string, notes?: Notes, meaning?: Meaning): string {
  if (meaning && ONE_GROUP.test(text)) return text.replace(/\D/, meaning === 'decimals' ? '.' : '');
  if (hasRemark(text))
    throw new RangeError(
      `${quoted(text)} has a remark after its sum; put a space and # before the remark`,
    );
  if (ONE_GROUP.test(text) || GROUPED_BY_SPACES.test(text)) throw ambiguous(text);
  if (NO_ARITHMETIC.test(text))
    throw new RangeError(
      `${quoted(text)} looks like a date, a span or a debit; write N as one integer`,
    );
  if (SIGNED_NEIGHBOUR.test(text))
    throw new RangeError(
      `${quoted(text)} could be two numbers or one; for arithmetic, put a space after the sign too`,
    );
  if (SURE_GROUPS.test(text)) return text.replace(DECIMALS_AND_SEPARATORS, '');
  const separator = MANY_GROUPS.exec(text)?.[1];
  const plain = (separator ? text.replaceAll(separator, '') : text).replace(',', '.');
  checkFloat(text, plain, notes);
  return plain;
}

/** The value of up to 15 digits and nothing else, which nearly every cell is; otherwise 0. */
export function shortInteger(text: string): number {
  if (text.length > 15) return 0;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >>> 0 > 9) return 0;
    value = 10 * value + digit;
  }
  return value;
}

function parseInFull(text: string, notes?: Notes, meaning?: Meaning): Sum {
  if (UP_TO_20_DIGITS.test(text)) return BigInt(text);
  const bare = text.replace(KEPT_AS_TEXT, '$1$2');
  return parseTidied(plainForm(bare, notes, meaning), text);
}

/** `meaning` settles a cell that has an ambiguous separator. */
export function parseSum(text: string, notes?: Notes, meaning?: Meaning): Sum {
  if (text === '') throw new RangeError('the cell for N is empty');
  const N = shortInteger(text) || parseInFull(text, notes, meaning);
  checkSum('N', N);
  return N;
}

export function isSum(text = ''): boolean {
  // An error costs microseconds, and a row can have a million cells. So the usual ones need none.
  if (UP_TO_20_DIGITS.test(text)) return EVEN_END.test(text) && !ONLY_ZEROS.test(text);
  if (!DIGIT.test(text)) return false;
  try {
    return parseSum(text) > 0;
  } catch {
    return false;
  }
}

/** The 048 of 2,048 is no sum of its own. */
export function isUnpaddedSum(text = ''): boolean {
  return !text.startsWith('0') && isSum(text);
}
