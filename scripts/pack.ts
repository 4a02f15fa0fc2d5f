// Packs bytes into the text that src/kernel/packing.ts reads.

import {
  BACKSLASH,
  BYTE,
  DISTANCE,
  FIRST_CHARACTER,
  IS_AGAIN,
  IS_COPY,
  learn,
  LENGTH,
  MASK,
  newOdds,
  TOP,
} from '../src/kernel/packing.js';

/** One byte, which has no length, or a copy of earlier ones. `bits` is the cost up to its end. */
type Token = Record<'length' | 'distance' | 'bits', number>;

/** About what each costs. */
const [BYTE_BITS, AGAIN_BITS, COPY_BITS] = [6, 4.5, 5.5];
const FARTHEST = 2 ** 16 - 1;
const CANDIDATES = 200;
const LONGEST = 400;

/** The cheapest tokens, as a shortest path. */
function parse(bytes: Buffer): Token[] {
  const best: Token[] = [{ length: 0, distance: 0, bits: 0 }];
  const places = new Map<number, number[]>();
  for (let at = 0; at < bytes.length; at++) {
    const here = best[at];
    const offer = (length: number, distance: number, cost: number): void => {
      const [end, bits] = [at + Math.max(length, 1), here.bits + cost];
      if (!(best[end]?.bits <= bits)) best[end] = { length, distance, bits };
    };
    offer(0, here.distance, BYTE_BITS);
    const key = at + 3 <= bytes.length ? bytes.readUIntLE(at, 3) : -1;
    const earlier = places.get(key) ?? [];
    let longest = 1;
    for (const from of [at - here.distance, ...earlier.slice(-CANDIDATES).reverse()]) {
      if (at - from > FARTHEST) break;
      const cost = from === at - here.distance ? AGAIN_BITS : COPY_BITS + Math.log2(at - from);
      let length = 0;
      while (
        from < at &&
        length < LONGEST &&
        at + length < bytes.length &&
        bytes[from + length] === bytes[at + length]
      )
        length++;
      while (longest < length) offer(++longest, at - from, cost + 1.3 * Math.log2(longest));
    }
    earlier.push(at);
    places.set(key, earlier);
  }
  const tokens = [];
  for (let at = bytes.length; at > 0; at -= Math.max(best[at].length, 1)) tokens.push(best[at]);
  return tokens.reverse();
}

export function pack(bytes: Buffer): string {
  let [low, high, text] = [0, MASK, ''];
  function shift(): void {
    const character = FIRST_CHARACTER + (low >> TOP);
    text += String.fromCharCode(character + Number(character >= BACKSLASH));
    [low, high] = [(low << 6) & MASK, ((high << 6) & MASK) | 63];
  }
  const odds = newOdds();
  function bits(base: number, count: number, given: number): void {
    for (let value = 1; count-- > 0;) {
      const [place, bit] = [base + (value < 256 ? value : 0), (given >> count) & 1];
      const middle = low + ((high - low) >> 12) * (odds[place] >> 8);
      if (bit) high = middle;
      else low = middle + 1;
      odds[place] = learn(odds[place], bit);
      value = 2 * value + bit;
      while ((low ^ high) >> TOP === 0) shift();
    }
  }
  function number(base: number, given: number): void {
    const width = 31 - Math.clz32(given);
    bits(base, 4, width);
    bits(base + 16 + (width < 7 ? 1 << width : 128), width, given);
  }
  let [at, lastDistance] = [0, 0];
  for (const { length, distance } of parse(bytes)) {
    const before = bytes[at - 1] ?? 0;
    bits(IS_COPY + before, 1, Number(length > 0));
    if (length > 0) {
      bits(IS_AGAIN, 1, Number(distance === lastDistance));
      if (distance !== lastDistance) number(DISTANCE, distance);
      number(LENGTH, length);
    } else bits(BYTE + 256 * before, 8, bytes[at]);
    [at, lastDistance] = [at + Math.max(length, 1), distance];
  }
  for (let bits = 0; bits <= TOP; bits += 6) shift();
  return text;
}
