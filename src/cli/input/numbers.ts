// The numbers in a line of text, whatever its layout.

import { isSum } from './cell.js';
import { words } from './list.js';
import { ANY_SEPARATOR, ZERO_DECIMALS } from './patterns.js';
import { withoutComment } from './reader.js';

const NUMBER = /\d+(?:\.\d+)?(?:e[-+]?\d+)?/gi;
/** As in `N,100,200` and `N: 100 200`. */
const LEADING_N = /^\s*"?N"?(?:\s*[:=,;|]|\s|(?=[[({]))/;
const BRACKETS_AND_QUOTES = /[[\](){}"]/g;

/** 100.0 is given as 100. An expression such as 10^6 is two numbers. */
export function numbersIn(text: string): string[] {
  const numbers = text.match(NUMBER) ?? [];
  return numbers.map((number) => number.replace(ZERO_DECIMALS, ''));
}

export function digitsIn(text: string): number {
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 48 && code <= 57) count++;
  }
  return count;
}

/** What stands between the separators and blanks of a line. */
export function itemsIn(text: string): string[] {
  return text.split(ANY_SEPARATOR).flatMap(words).filter(Boolean);
}

/** Whether a line holds valid sums and nothing else, apart from brackets and a leading N. */
export function holdsOnlySums(text: string): boolean {
  const bare = withoutComment(text).replace(LEADING_N, '').replace(BRACKETS_AND_QUOTES, ' ');
  if (isSum(bare.trim())) return true;
  const items = itemsIn(bare);
  return items.length > 0 && items.every((item) => isSum(item));
}
