// Times the workloads. The rows take turns for several rounds, so that a noisy machine slows them alike.

import { Bench } from 'tinybench';
import { init } from '../index.js';
import { FORMAT, FORMAT_VERSION, type Machine, type Result, type Run } from './run.js';
import { type Trial, type Workload, WORKLOADS_VERSION } from './workloads.js';

type Kernels = Record<'simd' | 'scalar', Uint8Array<ArrayBuffer>>;

/** There are as many rounds as fit into this time, within the two bounds. */
const RUN_MILLISECONDS = 30_000;
const MIN_ROUNDS = 5;
const MAX_ROUNDS = 10;
/** The turns of one round share this time, though each makes at least one call. */
const ROUND_MILLISECONDS = 1000;
/** Browsers blur their clocks by up to a millisecond, so a short call is timed in batches this long. */
const BATCH_MILLISECONDS = 10;

class Row {
  readonly rounds: number[] = [];
  private trial: Trial | undefined;

  constructor(
    readonly workload: Workload,
    readonly variant: string,
    private readonly prepare: () => Trial,
  ) {}

  private call({ run, expected }: Trial): void {
    const result = run();
    if (result === expected) return;
    throw new Error(
      `${this.workload.name} (${this.variant}) gave ${result} in place of ${expected}; please report this`,
    );
  }

  /** Loads the row's set and takes its memory. Returns how many calls fill a batch. */
  private warmUp(trial: Trial): number {
    const end = performance.now() + BATCH_MILLISECONDS;
    let calls = 0;
    do {
      this.call(trial);
      calls++;
    } while (performance.now() < end);
    return calls;
  }

  takeTurn(milliseconds: number): void {
    this.trial ??= this.prepare();
    const { trial } = this;
    const calls = this.warmUp(trial);
    const batch = (): void => {
      for (let i = 0; i < calls; i++) this.call(trial);
    };
    const bench = new Bench({ time: milliseconds, iterations: 1, warmup: false, throws: true });
    const [{ result }] = bench.add(this.workload.name, batch, { async: false }).runSync();
    if (result.state !== 'completed') throw new Error(`${this.workload.name} did not complete`);
    this.rounds.push(significant(result.latency.p50 / 1000 / calls));
  }

  get result(): Result {
    const { workload, variant, rounds } = this;
    const seconds = [...rounds].sort((x, y) => x - y)[(rounds.length - 1) >> 1];
    return { workload: workload.name, variant, values: workload.values ?? null, seconds, rounds };
  }
}

function significant(x: number): number {
  return Number(x.toPrecision(5));
}

/** The kernels that this host can run, by name. */
async function compiled(kernels: Kernels): Promise<Map<string, WebAssembly.Module>> {
  const modules = new Map<string, WebAssembly.Module>();
  // The library's own error says best why a host runs no WebAssembly at all.
  await init();
  for (const [name, bytes] of Object.entries(kernels))
    if (WebAssembly.validate(bytes)) modules.set(name, await WebAssembly.compile(bytes));
  return modules;
}

function rowsOf(workload: Workload, builds: string[]): Row[] {
  const baselines = Object.entries(workload.baselines ?? {});
  return [
    ...builds.map((build) => new Row(workload, build, workload.prepare)),
    ...baselines.map(([name, prepare]) => new Row(workload, name, prepare)),
  ];
}

/** `onTurn` gets the run so far, and the fraction of it that is done. */
export async function measure(
  workloads: Workload[],
  kernels: Kernels,
  machine: Machine,
  onTurn: (run: Run, fraction: number) => void,
): Promise<Run> {
  const modules = await compiled(kernels);
  const rows = workloads.flatMap((workload) => rowsOf(workload, [...modules.keys()]));
  // Each change of kernel makes new instances, so a round does all the rows of one kernel together.
  const turns = [...rows].sort((x, y) => +(x.variant === 'scalar') - +(y.variant === 'scalar'));
  const date = new Date().toISOString();
  const runSoFar = (): Run => ({
    format: FORMAT,
    version: FORMAT_VERSION,
    workloadsVersion: WORKLOADS_VERSION,
    package: VERSION,
    ...machine,
    date,
    results: rows.filter(({ rounds }) => rounds.length > 0).map(({ result }) => result),
  });
  const start = performance.now();
  let roundCount = MAX_ROUNDS;
  let current: WebAssembly.Module | undefined;
  for (let round = 0; round < roundCount; round++) {
    for (const [i, row] of turns.entries()) {
      const module = modules.get(row.variant) ?? current;
      if (module !== current) await init(module);
      current = module;
      row.takeTurn(ROUND_MILLISECONDS / rows.length);
      onTurn(runSoFar(), (round + (i + 1) / turns.length) / roundCount);
      // Optimised code can take over only between ticks of the event loop.
      await new Promise((wake) => setTimeout(wake));
    }
    if (round === 0) roundCount = roundsThatFit(performance.now() - start);
  }
  return runSoFar();
}

function roundsThatFit(roundMilliseconds: number): number {
  const rounds = Math.round(RUN_MILLISECONDS / roundMilliseconds);
  return Math.min(Math.max(rounds, MIN_ROUNDS), MAX_ROUNDS);
}
