#!/usr/bin/env node
// The command. Exit status: 0 done, 1 a mismatch, 2 a bad argument or input, 3 any other failure.

import { Command, CommanderError } from 'commander';
import { restartIfLimited } from './address-space.js';
import { addCount } from './commands/count.js';
import { addExplain } from './commands/explain.js';
import { addExplore } from './commands/explore.js';
import { addPairs } from './commands/pairs.js';
import { addPlot } from './commands/plot.js';
import { addRange } from './commands/range.js';
import { addSolve } from './commands/solve.js';
import { addSummary } from './commands/summary.js';
import { addVerify } from './commands/verify.js';
import { addZeros } from './commands/zeros.js';
import { writeTo } from './output/write.js';
import { clearProgress, elapsed, note } from './progress.js';

/** Set by the build. */
declare const VERSION: string;

const HELP = `
Numbers are exact: 1e18, 2.5e9, 2**64-2, 10**15+2, 1_000_000, 10!, 23#.
-p 5,7,11 is one set; -p 5 -p 7 -p 11 is three series; -p ..100 is every prime up to 100.
-p goldbach counts Goldbach's pairs of primes.

Examples:
  coprime-pairs count 100 -p 7
  coprime-pairs count 1e10 -p goldbach`;

/** Exits at once, so that no worker or open input outlasts the error. */
function fail(error: NodeJS.ErrnoException): never {
  // The reader has all it wants, as with `| head`.
  if (error.code === 'EPIPE') process.exit();
  if (error instanceof CommanderError) process.exit(2);
  note(
    error.message
      .replace('the option to', '--to N')
      .replace(/max(Seconds|Megabytes)/g, (_, unit: string) => `--max-${unit.toLowerCase()}`),
  );
  process.exit(error instanceof RangeError || error instanceof TypeError ? 2 : 3);
}

/** Help and the version are written as any other output is. */
let helpText = '';

const program = new Command('coprime-pairs')
  .description(
    'Counts the ways to write an even N as h + k, with h ≤ k and neither part divisible by 2, 3 or the chosen primes.',
  )
  .version(VERSION)
  .addHelpText('after', HELP)
  .configureOutput({
    writeOut: (text) => (helpText += text),
    outputError: (message) =>
      note(
        message
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  })
  .exitOverride()
  .hook('postAction', (_, command) => {
    clearProgress();
    if (command.opts().time) note(`took ${(elapsed() / 1000).toFixed(3)} seconds`);
  });
for (const add of [
  addCount,
  addRange,
  addSummary,
  addVerify,
  addPlot,
  addExplain,
  addPairs,
  addZeros,
  addSolve,
  addExplore,
])
  add(program);

async function main(): Promise<void> {
  await restartIfLimited();
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError) || error.exitCode !== 0) throw error;
    await writeTo(undefined, (write) => write(helpText));
  }
}

main().catch(fail);
