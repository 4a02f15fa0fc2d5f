import type { Command } from 'commander';
import { impliedFormat } from '../formats/names.js';
import { finish, type SharedOptions } from '../options.js';
import { isStandardOutput } from '../output/target.js';
import { writeTo } from '../output/write.js';
import { logProgress, note, showProgress } from '../progress.js';
import { FILE_NAME } from '../words.js';

interface BenchOptions extends Pick<SharedOptions, 'output'> {
  json?: boolean;
  compare?: string;
}

async function bench(names: string[], { output, json, compare }: BenchOptions): Promise<void> {
  const { jsonOf, measureHere, readRun, tableOf, workloadsNamed } = await import('../benchmark.js');
  const file = names.find((name) => FILE_NAME.test(name));
  if (file !== undefined)
    throw new RangeError(
      `${file} is no workload; save a run with --json -o ${file}, or read one with --compare ${file}`,
    );
  const workloads = workloadsNamed(names);
  const saved = compare === undefined ? undefined : readRun(compare);
  const isJson = json ?? impliedFormat(output) === 'json';
  if (!process.stderr.isTTY) logProgress();
  let table = '';
  await writeTo(output, async (write) => {
    const run = await measureHere(workloads, showProgress);
    table = tableOf(run, saved);
    await write(isJson ? jsonOf(run) : table);
  });
  // The table still goes to standard output if the JSON has left that free.
  if (isJson && !isStandardOutput(output)) await writeTo(undefined, (write) => write(table));
  else if (isJson && saved) note(`the comparison\n${table.trimEnd()}`);
}

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .description('time each method on this machine and engine, with and without SIMD')
    .argument(
      '[WORKLOAD...]',
      'only these; an unknown name lists them (default: all, in about 30 s)',
    )
    .option('--json', 'write the run as JSON, which --compare reads')
    .option(
      '--compare <FILE>',
      'show each time over that of a saved run, and if noise explains it',
    );
  finish(
    command,
    ['output'],
    ['', 'one-prime squaring', '--json -o before.json', '--compare before.json'],
  ).action(bench);
}
