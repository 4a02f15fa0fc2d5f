// That app/tour.js leaves nothing out.

import { expect, test } from 'vitest';
import { F64, Host, METHODS, NO_TABLE, ok } from '../support/abi.js';
import { inApp } from './support.js';

const ENTRIES = {
  main: 'coprime-pairs',
  light: 'coprime-pairs/one-prime',
  parallel: 'coprime-pairs/parallel',
  reference: 'coprime-pairs/reference',
};

/** The value of an expression that can use the tour's exports. */
function evaluate(expression) {
  const script = `import { RANGES, STOPS } from './tour.js';
    console.log(JSON.stringify(${expression}));`;
  return JSON.parse(inApp('node', '--input-type=module', '-e', script));
}

test.each(Object.entries(ENTRIES))('it calls every export of the %s entry', (alias, entry) => {
  const names = evaluate(`Object.keys(await import('${entry}'))`);
  const code = evaluate('Object.values(STOPS).join()');
  expect(names).toContain('g');
  expect(names.filter((name) => !code.includes(`${alias}.${name}(`))).toEqual([]);
});

test.each(Object.entries(METHODS))(
  'it has a range that the planner gives to %s',
  (name, method) => {
    const [from, to, primes] = evaluate(`RANGES.${name}`);
    function estimate(tuning) {
      const { abi } = new Host().use(primes, tuning);
      ok(abi.startRange(BigInt(from), BigInt(to), F64, 1024));
      return abi.estimate();
    }
    expect(estimate({})).toBe(estimate({ method, period: NO_TABLE }));
  },
);
