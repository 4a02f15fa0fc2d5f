// A seeded source of choices, so that any failure replays from its seed.

export class Random {
  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** A whole number from `least` to `most`. */
  between(least, most) {
    let x = (this.state = (this.state + 0x9e3779b9) | 0);
    x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return least + Math.floor((((x ^ (x >>> 16)) >>> 0) / 2 ** 32) * (most - least + 1));
  }

  oneIn(count) {
    return this.between(1, count) === 1;
  }

  pick(...choices) {
    return choices[this.between(0, choices.length - 1)];
  }
}
