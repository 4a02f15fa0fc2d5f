import { init } from 'coprime-pairs';
import { probe } from './probe.js';

async function main() {
  const here = probe();
  await init();
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  const there = await new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
  return `${here}\n${there}`;
}

main()
  .catch((error) => error.message)
  .then((body) => fetch('/report', { method: 'POST', body }));
