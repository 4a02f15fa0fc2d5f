import { g } from 'coprime-pairs/parallel';
import { tour } from './tour.js';

/** It takes minutes, so no test waits for its end. */
const endless = (options) => g(1e13, 'goldbach', { maxSeconds: Infinity, ...options });

const ROUTES = {
  '/': tour,
  '/count': () => g(1e10, 'goldbach'),
  // More than the timers that a request may have.
  '/crowd': async () => {
    const calls = Array.from({ length: 15_000 }, () => g(1e6, 'goldbach'));
    return [...new Set(await Promise.all(calls))];
  },
  '/timeout': () => endless({ signal: AbortSignal.timeout(30) }).catch((error) => error.name),
  // The host drops a request's work when it has answered, as it does when the client goes away.
  '/abandon': () =>
    new Promise((answer) => {
      const onProgress = (fraction) => fraction > 0 && answer('abandoned');
      g(1e10, 'goldbach', { onProgress });
    }),
};

export default {
  async fetch(request) {
    const route = ROUTES[new URL(request.url).pathname];
    return new Response(String(await route()));
  },
};
