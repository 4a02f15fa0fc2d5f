import { tour } from './tour.js';

// A job that quietly ran on one thread would be right too, so the workers' answers are counted.
let answers = 0;
globalThis.Worker = class extends Worker {
  constructor(url) {
    super(url);
    this.addEventListener('message', () => answers++);
  }
};

tour().then((digest) => {
  const body = `${digest}\n${answers > 0 && !crossOriginIsolated ? 'on workers' : 'alone'}`;
  document.body.textContent = body;
  if (location.protocol !== 'file:') fetch('/report', { method: 'POST', body });
});
