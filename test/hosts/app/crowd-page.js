import { crowd } from './crowd.js';

crowd(10_000)
  .catch((error) => String(error))
  .then((body) => fetch('/report', { method: 'POST', body }));
