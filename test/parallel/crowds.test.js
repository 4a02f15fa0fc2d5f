// Many calls at once. Each case is a process of its own.

import { expect, test } from 'vitest';
import { PERMISSION, ROOT, script, succeed } from '../support/command.js';
import known from '../support/known-values.json';
import { THOROUGH } from '../support/thorough.js';

const { A065577 } = known.oeis;
const NO_WORKERS = [PERMISSION, '--allow-fs-read=*'];

/** Counts this thread's instances, and refuses more than `most`. */
const counting = (most = Infinity) => `let made = 0;
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct(Instance, args) {
    if (made >= ${most}) throw new RangeError('WebAssembly.Instance(): Out of memory');
    return made++, new Instance(...args);
  } });`;

test.runIf(THOROUGH)(
  '10,000 calls of every kind at once take few instances and bounded memory',
  () => {
    const body = `${counting(125)}
    const { crowd } = await import('./test/support/crowd.js');
    console.log(await crowd(10_000), made < 110, process.resourceUsage().maxRSS < 1.2e6);`;
    expect(script(body)).toBe('100400 results, 0 wrong true true\n');
  },
);

test('calls that wait hold no instance', () => {
  const body = `${counting()}
    const values = await Promise.all(Array.from({ length: 1000 }, () => parallel.g(1e6, 'goldbach')));
    console.log(...new Set(values), made <= 6);`;
  expect(script(body)).toBe(`${A065577[5]} true\n`);
});

test.each([
  ['on workers', []],
  ['on the calling thread', NO_WORKERS],
])('short calls pass long ones %s, and those that wait can be aborted', (_, flags) => {
  const body = `process.on('warning', ({ name }) => name === 'ExperimentalWarning' || console.log(name));
    const [first, rest] = [new AbortController(), new AbortController()];
    const long = ({ signal }) => parallel.g(1e14, 'goldbach', { signal, maxSeconds: Infinity }).catch(String);
    const running = Array.from({ length: 4 }, () => long(first));
    const waiting = Array.from({ length: 40 }, () => long(rest));
    const list = [1e6];
    const short = [parallel.g(100, 7), parallel.gMany(list, 'goldbach'), parallel.g(1e10, 'goldbach')];
    list[0] = 4;
    console.log((await Promise.all(short)).join(' '));
    rest.abort('waited');
    console.log(...new Set(await Promise.all(waiting)));
    first.abort('ran');
    console.log(...new Set(await Promise.all(running)));`;
  expect(script(body, flags)).toBe(`6 ${A065577[5]} ${A065577[9]}\nwaited\nran\n`);
});

test('with three instances, a short call passes long ones', () => {
  const body = `${counting(3)}
    const controller = new AbortController();
    let begin;
    const begun = new Promise((resolve) => (begin = resolve));
    const options = { signal: controller.signal, maxSeconds: Infinity, onProgress: (x) => x > 0 && begin() };
    const long = [1e14, 1e14, 1e13].map((N) => parallel.g(N, 'goldbach', options).catch(String));
    await begun;
    console.log(await parallel.g(1e6, 'goldbach'));
    controller.abort('ran');
    console.log(...new Set(await Promise.all(long)));`;
  expect(script(body, NO_WORKERS)).toBe(`${A065577[5]}\nran\n`);
});

// The limit leaves room for five instances, and Node collects all its garbage before each refusal.
test.runIf(process.platform === 'linux' && process.arch === 'x64')(
  'under ulimit -v the entries share the instances, and the host is seldom asked in vain',
  () => {
    const text = `let refusals = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct(Instance, args) {
      try { return new Instance(...args); } catch (error) { refusals++; throw error; }
    } });
    const light = await import('coprime-pairs/one-prime');
    const { crowd } = await import('./test/support/crowd.js');
    light.gRange(2, 100, 7);
    console.log(await crowd(10), light.g(100, 7), refusals < 20);`;
    const line = 'ulimit -v 62000000 && exec "$0" --input-type=module -e "$1"';
    const said = succeed('sh', ['-c', line, process.execPath, text], { cwd: ROOT });
    expect(said).toBe('500 results, 0 wrong 6 true\n');
  },
);

test('a host that has refused is not asked again by each call', () => {
  const body = `let asked = 0;
    Date.now = () => 1;
    WebAssembly.Instance = function () { asked++; throw new RangeError('Out of memory'); };
    const calls = Array.from({ length: 100 }, () => parallel.g(100, [5, 7]).catch(({ code }) => code));
    console.log(...new Set(await Promise.all(calls)), asked <= 2);`;
  expect(script(body)).toBe('ERR_MEMORY true\n');
});

test('calls at once share the checking of their primes, and its refusal', () => {
  const body = `const primes = primesUpTo(2e5);
    const all = (list) => Promise.all(Array.from({ length: 300 }, () => parallel.g(100, list).catch((error) => error.name)));
    console.log(...new Set(await all(primes)), ...new Set(await all([...primes, 200_001])));`;
  expect(script(body)).toBe('0 RangeError\n');
});

test.each([
  ['', /ulimit/],
  ['delete globalThis.process;', /^(?!.*(ulimit|--|Node))/s],
])('a host that gives no instance gets advice that suits it %#', (host, advice) => {
  const body = `${counting(0)} const { stdout } = process; ${host}
    try { g(100, 7) } catch ({ code, message }) { stdout.write(code + ' ' + message) }`;
  const said = script(body);
  expect(said).toMatch(/^ERR_MEMORY coprime-pairs could not reserve/);
  expect(said).toMatch(advice);
});

test('a code survives the trip from a worker', () => {
  const body = `const { Worker } = process.getBuiltinModule('node:worker_threads');
    const { emit } = Worker.prototype;
    let pieces = 0;
    Worker.prototype.emit = function (event, report) {
      const error = { name: 'RangeError', message: 'short', code: 'ERR_MEMORY' };
      return emit.call(this, event, report?.piece && ++pieces > 40 ? { error } : report);
    };
    await parallel.gRange(1e15, 1e15 + 1e8, [13, 101, 1009, 10007, 100003]).catch((error) => console.log(error.code));`;
  expect(script(body)).toBe('ERR_MEMORY\n');
});
