// The two buttons that test the library in this browser.

import { grouped } from '../text/number.js';
import { byId } from './dom.js';
import { Engine } from './engine.js';

async function validation(engine: Engine): Promise<string> {
  const { checked, mismatches, milliseconds } = await engine.run('validate');
  return `${grouped(checked)} cases against brute force, ${mismatches} mismatches, in ${Math.round(milliseconds)} ms.`;
}

async function speed(engine: Engine): Promise<string> {
  const { borrowed, intoOut, fill, loop, build } = await engine.run('speed');
  return [
    `A million values at p = 7, on the ${build === 'simd' ? 'SIMD' : 'scalar'} kernel:`,
    `${Math.round(loop / intoOut)}× faster than a JavaScript loop`,
    `${(intoOut / fill).toFixed(2)}× the time of fill, into an array`,
    `${(borrowed / fill).toFixed(2)}× the time of fill, as borrowed chunks`,
  ].join('\n');
}

export function wireChecks(): void {
  for (const [id, check] of Object.entries({ validate: validation, speed })) {
    const engine = new Engine();
    const show = (text: string): string => (byId(`${id}-result`).textContent = text);
    byId(id).addEventListener('click', () => {
      show('Running…');
      check(engine).then(show, (error: Error) => show(error.message));
    });
  }
}
