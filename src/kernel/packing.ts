// The form in which the two builds are embedded: LZ77 with an adaptive binary arithmetic coder.
//
// gzip looks only 32 kB back, so it cannot see that the scalar build is mostly the SIMD one again.
// Left to it, the two would outweigh all that a browser bundle is allowed. scripts/pack.ts writes
// what this file reads.

/** The coder has 30 bits, and a character holds six of them. The backslash is left out. */
export const TOP = 24;
export const MASK = 2 ** 30 - 1;
export const FIRST_CHARACTER = 35;
export const BACKSLASH = 92;

/** Where each kind of decision keeps its odds. The first two go by the byte before. */
export const IS_COPY = 0;
export const BYTE = 1 << 13;
export const IS_AGAIN = 256;
export const LENGTH = 1024;
export const DISTANCE = 3072;

/** The chance of a 1, out of 2^16, over four bits that count its uses. */
export function newOdds(): Int32Array {
  return new Int32Array(BYTE + (1 << 16)).fill(1 << 19);
}

/** Odds move quickly at first, and never reach certainty. */
export function learn(odds: number, bit: number): number {
  const uses = odds & 15;
  const move = ((bit ? 65_000 : 536) - (odds >> 4)) >> (31 - Math.clz32(uses + 2));
  return odds + (move << 4) + (uses < 15 ? 1 : 0);
}

class Reader {
  private readonly odds = newOdds();
  private low = 0;
  private high = 0;
  private code = 0;
  private at = 0;

  constructor(private readonly text: string) {}

  /** Each bit has odds of its own, after the bits before it. */
  bits(base: number, count: number): number {
    let { low, high, code } = this;
    let value = 1;
    for (; count > 0; count--) {
      while ((low ^ high) >> TOP === 0) {
        const character = this.text.charCodeAt(this.at++);
        code =
          ((code << 6) & MASK) | (character - FIRST_CHARACTER - (character > BACKSLASH ? 1 : 0));
        low = (low << 6) & MASK;
        high = ((high << 6) & MASK) | 63;
      }
      const place = base + (value < 256 ? value : 0);
      const middle = low + ((high - low) >> 12) * (this.odds[place] >> 8);
      const bit = code <= middle ? 1 : 0;
      if (bit) high = middle;
      else low = middle + 1;
      this.odds[place] = learn(this.odds[place], bit);
      value = 2 * value + bit;
    }
    this.low = low;
    this.high = high;
    this.code = code;
    return value;
  }

  /** How many bits follow the leading 1, and then those. */
  number(base: number): number {
    const width = this.bits(base, 4) & 15;
    return this.bits(base + 16 + (width < 7 ? 1 << width : 128), width);
  }
}

/** The first `length` bytes. */
export function unpack(text: string, length: number): Uint8Array<ArrayBuffer> {
  const reader = new Reader(text);
  const bytes = new Uint8Array(length);
  for (let at = 0, distance = 0; at < length;) {
    const before = at && bytes[at - 1];
    if (reader.bits(IS_COPY + before, 1) & 1) {
      if (!(reader.bits(IS_AGAIN, 1) & 1)) distance = reader.number(DISTANCE);
      for (const end = at + reader.number(LENGTH); at < end; at++) bytes[at] = bytes[at - distance];
    } else bytes[at++] = reader.bits(BYTE + 256 * before, 8);
  }
  return bytes;
}
