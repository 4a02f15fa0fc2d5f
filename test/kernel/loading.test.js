// What is said when the kernel cannot start. Each case is a process of its own.

import { expect, test } from 'vitest';
import { script } from '../support/command.js';

const PAGE = 'Object.assign(globalThis, { isSecureContext: false, location: {} });';

function errorWhen(setUp, leastRefused) {
  return script(`${setUp}
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct(Module, [bytes]) {
        if (bytes.length >= ${leastRefused}) throw new WebAssembly.CompileError('refused');
        return new Module(bytes);
      },
    });
    try { g(100, 7); } catch (error) { console.log(error.message); }`);
}

test.each([
  ['a page that refuses every module', PAGE, 0, true],
  ['a page that refuses only the kernel', PAGE, 1000, false],
  ['a server that refuses every module', '', 0, false],
])('%s is told of a policy only if one can be the cause', (_, setUp, leastRefused, isPolicy) => {
  const message = errorWhen(setUp, leastRefused);
  expect(message).toMatch(/^coprime-pairs could not start WebAssembly/);
  expect(message.includes('wasm-unsafe-eval')).toBe(isPolicy);
});
