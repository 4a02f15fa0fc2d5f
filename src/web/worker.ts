// The benchmark blocks while it runs, so it has a worker of its own.

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';
import { measure } from '../speed/measure.js';
import { jsonOf, type Machine } from '../speed/run.js';
import { tableOf } from '../speed/table.js';
import { WORKLOADS } from '../speed/workloads.js';

/** The last report has the JSON, or the error. */
export type BenchReport = { table: string; fraction: number; json?: string } | { error: string };

/** In this order, since Edge also calls itself Chrome, and Chrome also calls itself Safari. */
const BROWSERS = { Firefox: 'Firefox', Edge: 'Edg', Chrome: 'Chrome', Safari: 'Version' };

function browserName(userAgent: string): string {
  for (const [name, token] of Object.entries(BROWSERS)) {
    const [, version] = userAgent.split(`${token}/`);
    if (version) return `${name} ${version.split(' ')[0]}`;
  }
  return userAgent;
}

function thisMachine({ userAgent, hardwareConcurrency }: Navigator): Machine {
  return {
    engine: browserName(userAgent),
    // The system stands in the first brackets.
    system: userAgent.split(/[()]/)[1] ?? 'unknown',
    processor: `not told by the browser, ${hardwareConcurrency} cores`,
  };
}

function report(message: BenchReport): void {
  postMessage(message);
}

const kernels = { simd, scalar } as Record<'simd' | 'scalar', Uint8Array<ArrayBuffer>>;
measure(WORKLOADS, kernels, thisMachine(navigator), (run, fraction) =>
  report({ table: tableOf(run), fraction }),
).then(
  (run) => report({ table: tableOf(run), fraction: 1, json: jsonOf(run) }),
  (error: Error) => report({ error: error.message }),
);
