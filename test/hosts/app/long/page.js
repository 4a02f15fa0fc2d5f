import { long } from '../long.js';

let started = 0;
globalThis.Worker = class extends Worker {
  constructor(url) {
    super(url);
    this.addEventListener('message', () => started++);
  }
};

long()
  .then((text) => `${text} ${started > 0 && !crossOriginIsolated ? 'on workers' : 'alone'}`)
  .catch((error) => error.message)
  .then((body) => fetch('/report', { method: 'POST', body }));
