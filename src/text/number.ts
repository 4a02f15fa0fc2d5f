// Integers as people type them, read exactly and never through a float.
//
//   sum = product {(+ | -) product}     power = atom [# | !] [(^ | **) signed]
//   product = signed {* signed}         atom = decimal | ( sum )
//   signed = [+ | -] power              decimal = 1_000 | 100.0 | 2.5e9

import { primesUpTo } from '../api/index.js';

/** A little over the 10,000 digits of the largest N, so that 10^10000-2 can be written. */
const MAX_BITS = 34_000;
const BITS_PER_DIGIT = 3.3;
const MAX_LENGTH = 20_000;
const MAX_NESTING = 100;
/** A decimal such as 1_000 or 2.5e9, the operator `**`, or any one character. */
const TOKEN = /(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|\*\*|\S/gi;
/** Captures a decimal's whole part, its fraction and its exponent. */
const DECIMAL = /^(?=\.?\d)([\d_]*)(?:\.(\d*))?(?:e(.+))?$/i;

/** Digits with commas between the thousands, as in 1,000,000. */
const GROUPED = /^\s*[1-9]\d{0,2}(,\d{3})+\s*$/;
/** Digits with commas in any usual grouping, such as the Indian 10,00,000. */
const LOOSELY_GROUPED = /^\s*\d+(,\d\d+)*,\d{3}\s*$/;

export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function bits(x: bigint): number {
  return (x < 0n ? -x : x).toString(2).length;
}

class Parser {
  private readonly tokens: string[];
  private next = 0;
  private nesting = 0;

  constructor(
    source: string,
    private readonly text: string,
  ) {
    if (source.length > MAX_LENGTH) this.tooLarge();
    this.tokens = source.match(TOKEN) ?? [];
  }

  whole(): bigint {
    const value = this.sum();
    return this.next === this.tokens.length ? value : this.malformed();
  }

  private malformed(): never {
    if (this.text.trim() === '') throw new RangeError('a number is missing');
    if (LOOSELY_GROUPED.test(this.text))
      throw new RangeError(`${quoted(this.text)} is not an integer; write it with no commas`);
    throw new RangeError(
      `${quoted(this.text)} is not an integer; forms such as 100, 1_000, 2.5e9, 2**64-2, 10! and 23# work`,
    );
  }

  private tooLarge(): never {
    throw new RangeError(`${quoted(this.text)} is too large; a number can have 10,000 digits`);
  }

  private fractional(): never {
    throw new RangeError(`${quoted(this.text)} is not a whole number`);
  }

  private isNext(...wanted: string[]): boolean {
    return wanted.includes(this.tokens[this.next]);
  }

  private take(): string | undefined {
    const token = this.tokens.at(this.next);
    this.next++;
    return token;
  }

  private sum(): bigint {
    let value = this.product();
    while (this.isNext('+', '-')) {
      const sign = this.take();
      const term = this.product();
      value += sign === '+' ? term : -term;
    }
    return value;
  }

  private product(): bigint {
    let value = this.signed();
    while (this.isNext('*')) {
      this.take();
      value *= this.signed();
      if (bits(value) > MAX_BITS) this.tooLarge();
    }
    return value;
  }

  private signed(): bigint {
    this.nesting++;
    if (this.nesting > MAX_NESTING) this.malformed();
    const sign = this.isNext('+', '-') ? this.take() : '+';
    const value = this.power();
    this.nesting--;
    return sign === '-' ? -value : value;
  }

  private power(): bigint {
    let base = this.atom();
    if (this.isNext('#', '!')) {
      const suffix = this.take();
      base = suffix === '#' ? this.primorial(base) : this.factorial(base);
    }
    if (!this.isNext('^', '**')) return base;
    this.take();
    const exponent = this.signed();
    if (exponent < 0n) this.fractional();
    // Refused before it is computed, which 9^9^9 would never be.
    if (exponent > MAX_BITS || (bits(base) - 1) * Number(exponent) > MAX_BITS) this.tooLarge();
    return base ** exponent;
  }

  private primorial(x: bigint): bigint {
    if (x < 0n) this.malformed();
    // The primorial of x has about 1.44x bits.
    if (x > MAX_BITS / 1.4) this.tooLarge();
    return primesUpTo(x).reduce((product, q) => product * BigInt(q), 1n);
  }

  private factorial(x: bigint): bigint {
    if (x < 0n) this.malformed();
    let product = 1n;
    for (; x > 1n; x--) {
      product *= x;
      if (product >> BigInt(MAX_BITS) > 0n) this.tooLarge();
    }
    return product;
  }

  private atom(): bigint {
    const token = this.take();
    if (token === '(') {
      const value = this.sum();
      const closing = this.take();
      return closing === ')' ? value : this.malformed();
    }
    const match = DECIMAL.exec(token ?? '');
    if (match === null) return this.malformed();
    const [, whole, fraction = '', exponent = '0'] = match;
    const digits = BigInt(whole.replaceAll('_', '') + fraction);
    const shift = Number(exponent) - fraction.length;
    if (shift > MAX_BITS / BITS_PER_DIGIT) this.tooLarge();
    if (shift >= 0) return digits * 10n ** BigInt(shift);
    const divisor = 10n ** BigInt(Math.min(-shift, MAX_LENGTH));
    return digits % divisor === 0n ? digits / divisor : this.fractional();
  }
}

export function parseInteger(text: string): bigint {
  return parseTidied(text, text);
}

/** An error quotes the text as it was written. */
export function parseTidied(text: string, asWritten: string): bigint {
  return new Parser(text, asWritten).whole();
}

/** For a field that holds one number, where commas can only part the thousands, as `grouped` does. */
export function parseField(text: string): bigint {
  return parseInteger(GROUPED.test(text) ? text.replaceAll(',', '') : text);
}

/** With commas between the thousands. Intl would cost a short command more than all the rest. */
export function grouped(x: number | bigint): string {
  if (x < 0) return `-${grouped(-x)}`;
  const digits = String(x);
  const firstLength = digits.length % 3 || 3;
  return digits.slice(0, firstLength) + digits.slice(firstLength).replace(/\d{3}/g, ',$&');
}

/** A size for people to read, to three digits. */
export function byteSize(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB', 'EB'];
  const power = Math.max(Math.floor(Math.log10(bytes) / 3), 0);
  if (power >= units.length) return '1000 EB or more';
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}
