// A browser in one thread, under a seeded scheduler. Its workers, messages, clock, timers and
// garbage collector all move only when the scheduler says, so a seed replays exactly.

import { setImmediate } from 'node:timers/promises';
import { KNOBS, SCALAR, SIMD } from '../support/abi.js';

const compiled = new Map();

/** Runs a script with these names in place of the host's. */
function evaluate(text, globals) {
  const key = Object.keys(globals).join();
  if (compiled.get(key)?.text !== text)
    compiled.set(key, { text, run: new Function(key, `${text}; return library;`) });
  return compiled.get(key).run(...Object.values(globals));
}

export class World {
  /** Each queue is in order, and the scheduler chooses among them. */
  queues = new Set();
  timers = new Set();
  workers = new Set();
  finalizers = new Map();
  now = 0;
  /** How many of each kind of event there have been. */
  seen = { workers: 0, shares: 0, deaths: 0, 'instances refused': 0 };
  /** The thread of each instance. Only a worker's are ever freed, when it ends. */
  instances = [];
  /** If it is set, this gives the estimate for a range from its last sum. */
  secondsOf;
  /** The most values that one step of a kernel gives. */
  longestStep = 1e6;

  /**
   * `slowdown` multiplies every estimate, and `tuning()` gives the knobs of a new instance.
   * `mishap` is what goes wrong: 'forbidden', 'blocked', 'deaths', 'lost pieces', 'little memory'
   * or 'few instances'.
   */
  constructor(source, random, { slowdown, tuning, mishap }) {
    Object.assign(this, { random, slowdown, tuning, mishap });
    this.maxInstances = mishap === 'few instances' ? random.between(3, 8) : 125;
    const [startWorker, { finalizers }] = [(text) => this.startWorker(text), this];
    this.library = evaluate(source, {
      ...this.globals(this.queue()),
      document: {},
      Blob: function (parts) {
        return parts;
      },
      URL: { createObjectURL: (parts) => parts.join('') },
      Worker: function (text) {
        return startWorker(text);
      },
      FinalizationRegistry: function (finalize) {
        return {
          register: (target, held) => finalizers.set(target, () => finalize(held)),
          unregister: (target) => finalizers.delete(target),
        };
      },
    });
  }

  queue() {
    const queue = [];
    this.queues.add(queue);
    return queue;
  }

  /** What the page and the workers both have. `turns` is the thread's event loop. */
  globals(turns) {
    const { random, timers } = this;
    function MessageChannel() {
      this.port1 = { close() {} };
      this.port2 = { postMessage: () => turns.push(() => this.port1.onmessage()) };
    }
    const instantiate = (module) => this.instantiate(module, turns);
    return {
      globalThis: { MessageChannel, navigator: { hardwareConcurrency: 4 } },
      Date: { now: () => (this.now += random.between(0, 6)) },
      setTimeout: (action, delay) => {
        const timer = { action, due: this.now + delay };
        timers.add(timer);
        return timer;
      },
      clearTimeout: (timer) => timers.delete(timer),
      WebAssembly: {
        Module: WebAssembly.Module,
        Instance: function (module) {
          return instantiate(module);
        },
      },
    };
  }

  instantiate(module, thread) {
    this.instances = this.instances.filter((one) => this.queues.has(one));
    if (this.instances.length >= this.maxInstances) {
      this.seen['instances refused']++;
      throw new RangeError('WebAssembly.Instance(): Out of memory');
    }
    this.instances.push(thread);
    const kernel = new WebAssembly.Instance(module).exports;
    for (const [name, value] of Object.entries(this.tuning())) kernel.tune(KNOBS[name], value);
    let megabytes = 0;
    let lastSum = 0;
    const exports = {
      ...kernel,
      estimate: () => this.secondsOf?.(lastSum) ?? kernel.estimate() * this.slowdown,
      next: (out, room) =>
        kernel.next(out, Math.min(room, this.longestStep, this.random.pick(7, 1e6, 1e6))),
      startRange(...job) {
        lastSum = job[1];
        megabytes = job[3];
        return kernel.startRange(...job);
      },
      startListPart: (...job) => ((megabytes = job[5]), kernel.startListPart(...job)),
      _startZeros: (...job) => ((megabytes = job[3]), kernel._startZeros(...job)),
      workspace: () => (this.mishap === 'little memory' ? megabytes : kernel.workspace()),
      _commit: () => (this.mishap === 'little memory' && megabytes > 9 ? 0 : kernel._commit()),
    };
    return { exports };
  }

  startWorker(text) {
    const { random, mishap, seen } = this;
    if (mishap === 'forbidden') throw new TypeError('This document requires TrustedScriptURL');
    const [turns, inbox, outbox] = [this.queue(), this.queue(), this.queue()];
    const vanish = (...queues) => queues.forEach((queue) => this.queues.delete(queue));
    const fail = () => outbox.push(() => worker.onerror({ preventDefault() {}, message: 'gone' }));
    const self = {
      postMessage(report, transfer) {
        const data = structuredClone(report, { transfer });
        seen.shares += Number(data.piece?.share?.count > 1);
        const copies =
          data.piece && mishap === 'lost pieces' && random.oneIn(10) ? random.pick(0, 2) : 1;
        for (let i = 0; i < copies; i++)
          outbox.push(() => worker.onmessage({ data: structuredClone(data) }));
        // Its worker must not wait for ever for the receipt.
        if (copies === 0) {
          const buffers = Object.values(data.piece).flatMap((x) => x?.buffer ?? []);
          inbox.push(() => self.onmessage({ data: { buffers } }));
        }
      },
    };
    const worker = {
      postMessage({ module, ...message }, transfer) {
        const data = structuredClone(message, { transfer });
        if (module) data.module = random.pick(SIMD, SCALAR);
        inbox.push(() => self.onmessage({ data }));
      },
      // As in a browser, it is cut off at once but runs on for a while.
      terminate: () => {
        this.workers.delete(worker);
        vanish(inbox, outbox);
        this.timers.add({ action: () => vanish(turns), due: this.now + 2000 });
      },
      die() {
        seen.deaths++;
        vanish(turns, inbox);
        fail();
      },
    };
    this.workers.add(worker);
    if (mishap === 'blocked') worker.die();
    else evaluate(text, { ...this.globals(turns), self });
    seen.workers++;
    return worker;
  }

  /** As if the garbage collector had found that nothing refers to it. */
  collect(target) {
    const finalize = this.finalizers.get(target);
    if (finalize) this.queue().push(finalize);
  }

  /** Runs until nothing is left to happen. */
  async run() {
    for (;;) {
      await setImmediate();
      const ready = [...this.queues].filter((queue) => queue.length > 0);
      const [timer] = [...this.timers].sort((x, y) => x.due - y.due);
      if (timer && (ready.length === 0 || timer.due <= this.now)) {
        this.timers.delete(timer);
        this.now = Math.max(this.now, timer.due);
        timer.action();
      } else if (ready.length === 0) return;
      else if (this.mishap === 'deaths' && this.random.oneIn(150))
        this.random.pick(...this.workers)?.die();
      else this.random.pick(...ready).shift()();
    }
  }
}
