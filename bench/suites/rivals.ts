// C, NumPy and PARI/GP on 10^6 values at p = 7, each by the short form and by the period law.

import { readFileSync } from 'node:fs';
import { allocate } from 'coprime-pairs';
import { loopRange } from '../../src/speed/short-form.js';
import { intoOut } from '../contenders.js';
import { type Case, compare, type Row, skipped } from '../measure.js';
import { compiled, peer, PYTHON, total, works } from '../peers.js';

const LENGTH = 1e6;
const WAYS = { short: 'short form', period: 'period law' };

export function* rivals(): Generator<Row | Case> {
  const out = new Uint32Array(LENGTH);
  const sum = total(loopRange(2, 7, out));
  const inPlace = intoOut(2, 7, allocate(Uint32Array, LENGTH), 'gRange into an allocated array');
  const program = compiled('range', '-O3', '-march=native');
  for (const [way, name] of Object.entries(WAYS)) {
    if (program === undefined) yield skipped(`C, ${name}`, 'a C compiler');
    else
      yield compare(inPlace, peer(`C, ${name}`, sum, program, [way, LENGTH, 7]), {
        target: 1.25,
      });

    if (!works(PYTHON, '-c', 'import numpy')) yield skipped(`NumPy, ${name}`, 'NumPy');
    else
      yield compare(
        intoOut(2, 7, out),
        peer(`NumPy, ${name}`, sum, PYTHON, ['bench/peers/rivals.py', way, LENGTH, 7]),
        { target: 1 / 2.5, rounds: 5 },
      );

    const script = `${readFileSync('bench/peers/range.gp', 'utf8')}\nreport(${way}, ${LENGTH}, 7)`;
    if (!works('gp', '--version')) yield skipped(`PARI/GP, ${name}`, 'PARI/GP');
    else
      yield compare(
        intoOut(2, 7, out),
        peer(`PARI/GP, ${name}`, sum, 'gp', ['-q', '-f', '-s', '400M'], script),
        { rounds: 3 },
      );
  }
}
