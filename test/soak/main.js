// npm run soak [-- VALUES [SEED]]

import { soak } from './soak.js';

const [values = 1e9, seed = 1] = process.argv.slice(2).map(Number);
if (!(values > 0) || !Number.isInteger(seed))
  throw new RangeError('usage: npm run soak -- VALUES SEED');
const totals = soak(values, seed);
console.log(`seed ${seed}: ${totals.values} values in ${totals.cases} cases agree`);
