// Hosts that drop the callbacks of a request when it ends. Each case is a process of its own.

import { expect, test } from 'vitest';
import { script } from '../support/command.js';
import { brute } from '../support/expected.js';

/** A fresh copy of the entry, on a host with no threads whose timers `endRequest` drops. */
const host = (globals) => `
  Object.assign(globalThis, ${globals}, { MessageChannel: undefined });
  process.getBuiltinModule = undefined;
  const [realTimeout, timers] = [setTimeout, []];
  const pause = (time) => new Promise((wake) => realTimeout(wake, time));
  const endRequest = () => timers.splice(0).forEach(clearTimeout);
  globalThis.setTimeout = (...args) => void timers.push(realTimeout(...args));
  const { g } = await import(import.meta.resolve('coprime-pairs/parallel') + '?fresh');`;

test.each(['{}', '{ WebSocketPair: {} }'])('later requests are served, with %s', (globals) => {
  const body = `${host(globals)}
    for (let request = 0; request < 3; request++) {
      console.log(await g(100, [5, 7]));
      endRequest();
      await pause(20);
    }`;
  expect(script(body)).toBe(`${brute(100, 1, [5, 7])}\n`.repeat(3));
});

test('jobs that ended with their request release their places', () => {
  const body = `${host('{ WebSocketPair: {} }')}
    for (let i = 0; i < 5; i++) g(1e9, 'goldbach', { onProgress: (x) => (globalThis.begun = x > 1e-3) });
    while (!globalThis.begun) await pause(1);
    endRequest();
    console.log(await g(1e9, 'goldbach'));`;
  // OEIS A065577.
  expect(script(body)).toBe('2274205\n');
});
