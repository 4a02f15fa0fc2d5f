// npm run soak [-- VALUES [SEED]]

import { simulate } from '../simulation/history.js';
import { sourcesWith } from '../simulation/sources.js';
import { KINDS, overruns } from './estimates.js';
import { soak } from './soak.js';
import { loadSource } from './source.js';

const [values = 1e9, seed = 1] = process.argv.slice(2).map(Number);
if (!(values > 0) || !Number.isInteger(seed))
  throw new RangeError('usage: npm run soak -- VALUES SEED');
const totals = soak(values, seed);
console.log(`seed ${seed}: ${totals.values} values in ${totals.cases} cases agree`);
const histories = Math.ceil(values / 2e5);
const { right, aborted, refused } = await simulate(await sourcesWith(), 1e6 * seed, histories);
console.log(`${histories} histories: ${right} jobs right, ${aborted} aborted, ${refused} refused`);

const library = await loadSource();
const jobs = Math.ceil(values / 2e6);
for (const kind of Object.keys(KINDS)) {
  const sizes = { maxSeconds: 0.3, largestPrime: 15e6 };
  const found = [...overruns(library, kind, 1e6 * seed, jobs, sizes)];
  console.log([`${kind}: ${found.length} of ${jobs} jobs overran`, ...found].join('\n  '));
  if (found.length > 0) process.exitCode = 1;
}
