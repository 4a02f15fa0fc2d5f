// The button that repeats the paper's validation in this browser.

import { verify } from '../parallel/index.js';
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

export function wireValidation(): void {
  function show(text: string): void {
    byId('validate-result').textContent = text;
  }
  byId('validate').addEventListener('click', () => {
    show('Running…');
    validation().then(show, (error: Error) => show(error.message));
  });
}
