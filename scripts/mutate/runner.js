// A worker that runs chosen tests, in any order. The tests get it in the place of Vitest, which would
// take longer to start than most mutants take to fail.

import { parentPort, workerData } from 'node:worker_threads';
import { expect, vi } from 'vitest';

export { expect, vi };

// Some matchers would ask Vitest's own runner for this.
expect.setState({ testPath: '' });

/** @typedef {(...row: unknown[]) => unknown} Body */

/** @type {{ title: string, body: Body }[]} */
let collected = [];

/** @param {(title: string, body: Body) => unknown} declare */
function withEach(declare) {
  /** @type {(rows: unknown[]) => (title: string, body: Body) => void} */
  const each = (rows) => (title, body) => {
    const spreads = rows.every(Array.isArray);
    for (const [i, row] of rows.entries())
      declare(`${title} [${i}]`, () => (spreads ? body(.../** @type {[]} */ (row)) : body(row)));
  };
  return Object.assign(declare, { each });
}

export const describe = withEach((_, body) => body());
const always = withEach((title, body) => collected.push({ title, body }));
const never = withEach(() => undefined);
export const test = Object.assign(always, {
  runIf: (/** @type {unknown} */ condition) => (condition ? always : never),
});

/** @type {WeakRef<WebAssembly.Instance>[]} */
const probed = [];
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, [module, imports]) {
    const instance = new Instance(module, imports);
    if (WebAssembly.Module.customSections(module, 'probed').length > 0)
      probed.push(new WeakRef(instance));
    return instance;
  },
});

/** The wrapper's probes. The kernel's are in its memory. */
const PROBES = new Uint8Array(workerData.probeBytes);
Object.assign(globalThis, { PROBES });

/** The blocks that have been entered since the last call. */
function takeBlocks() {
  const blocks = new Set();
  const inKernels = probed.flatMap((reference) => {
    const memory = /** @type {WebAssembly.Memory | undefined} */ (
      reference.deref()?.exports.memory
    );
    return memory ? [new Uint8Array(memory.buffer, 0, workerData.probeBytes)] : [];
  });
  for (const probes of [PROBES, ...inKernels]) {
    for (const [block, isSet] of probes.entries()) if (isSet) blocks.add(block);
    probes.fill(0);
  }
  return [...blocks];
}

/** @type {Map<string, typeof collected>} */
const files = new Map();

/** @param {string} file */
async function testsOf(file) {
  if (!files.has(file)) {
    collected = [];
    await import(new URL(file, import.meta.url).href);
    files.set(file, collected);
  }
  return files.get(file) ?? [];
}

// It answers with null once a file has no more tests. A failure ends the worker.
parentPort?.on('message', async ({ file, index }) => {
  const found = (await testsOf(file))[index];
  if (!found) return parentPort?.postMessage(null);
  const start = performance.now();
  await found.body();
  const milliseconds = performance.now() - start;
  parentPort?.postMessage({ file, index, title: found.title, milliseconds, blocks: takeBlocks() });
});
