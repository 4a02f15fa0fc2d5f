// The two buttons that test the library in this browser.

import { verify } from '../parallel/index.js';
import type { Speeds } from '../speed/compare.js';
import { grouped } from '../text/number.js';
import { PAPER_VALIDATION } from '../text/series.js';
import { byId } from './dom.js';

async function validation(): Promise<string> {
  const start = performance.now();
  let cases = 0;
  let faults = 0;
  for (const p of PAPER_VALIDATION.primes) {
    const { checked, mismatches } = await verify(2n, PAPER_VALIDATION.to, BigInt(p));
    cases += checked;
    faults += mismatches.length;
  }
  return `${grouped(cases)} cases against brute force, ${faults} mismatches, in ${Math.round(performance.now() - start)} ms.`;
}

async function speed(): Promise<string> {
  const worker = new Worker('worker.js', { type: 'module' });
  const { borrowed, intoOut, fill, loop, build } = await new Promise<Speeds & { build: string }>(
    (resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data as Speeds & { build: string });
      worker.onerror = () => reject(new Error('the worker could not run'));
    },
  ).finally(() => worker.terminate());
  return [
    `A million values at p = 7, on the ${build === 'simd' ? 'SIMD' : 'scalar'} kernel:`,
    `${(intoOut / loop).toPrecision(2)}× the time of a JavaScript loop`,
    `${(intoOut / fill).toFixed(2)}× the time of fill, into an array`,
    `${(borrowed / fill).toFixed(2)}× the time of fill, as borrowed chunks`,
  ].join('\n');
}

export function wireChecks(): void {
  for (const [id, check] of Object.entries({ validate: validation, speed })) {
    const show = (text: string): void => {
      byId(`${id}-result`).textContent = text;
    };
    byId(id).addEventListener('click', () => {
      show('Running…');
      check().then(show, (error: Error) => show(error.message));
    });
  }
}
