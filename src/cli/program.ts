// The commands as one parser, and what its failures mean.

import { Command, CommanderError } from 'commander';
import { adviceFor } from './advice.js';
import { addBench } from './commands/bench.js';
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
import { elapsed, endProgress, logProgress, note, writeToStandardError } from './progress.js';
import { BAD_INPUT, OTHER_FAILURE } from './status.js';
import { withFlags } from './wording.js';

const HELP = `
Numbers are exact: 1e18, 2.5e9, 2**64-2, 10**15+2, 1_000_000, 10!, 23#.
-p 5,7,11 is one set; -p 5 -p 7 -p 11 is three series; -p ..100 is every prime up to 100.
-p goldbach counts Goldbach's pairs of primes.
The function g is A. M. Salazar's: https://arxiv.org/abs/2604.02386

Examples:
  coprime-pairs count 100 -p 7
  coprime-pairs count 1e10 -p goldbach`;

const COMMANDS = [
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
  addBench,
];

/** Help and the version go to `writeOut`. Every other message is thrown. */
function newProgram(version: string, writeOut: (text: string) => void): Command {
  const program = new Command('coprime-pairs')
    .description(
      'Counts the ways to write an even N as h + k, with h ≤ k and neither part divisible by 2, 3 or the chosen primes.',
    )
    .version(version)
    .addHelpText('after', HELP)
    .configureOutput({ writeOut, writeErr: writeToStandardError, outputError: () => undefined })
    .exitOverride()
    .hook('preAction', (_, command) => {
      if (command.opts().progress) logProgress();
    })
    .hook('postAction', (_, command) => {
      endProgress();
      if (command.opts().time) note(`took ${(elapsed() / 1000).toFixed(3)} seconds`);
    });
  for (const add of COMMANDS) add(program);
  return program;
}

/** Runs a command line. An error that is one step from right is made to name that step. */
export async function runProgram(
  words: string[],
  version: string,
  writeOut: (text: string) => void,
): Promise<void> {
  const program = newProgram(version, writeOut);
  try {
    await program.parseAsync(words, { from: 'user' });
  } catch (cause) {
    const error = cause as Error;
    const command = program.commands.find((one) => one.name() === words[0]);
    const advice = command && adviceFor(command, words, error);
    if (advice) error.message = `${error.message.replace(/\.$/, '')}; ${advice}`;
    throw error;
  }
}

/** The exit status, and what to say in the command's own words. Help that was asked for is status 0. */
export function failureOf(error: Error): { status: number; message?: string } {
  if (error instanceof CommanderError) {
    const message = error.message.replace(/^error: /, '').replaceAll('\n', ' ');
    const isShown = error.exitCode === 0 || error.code === 'commander.help';
    return { status: error.exitCode && BAD_INPUT, message: isShown ? undefined : message };
  }
  return {
    status: error instanceof RangeError || error instanceof TypeError ? BAD_INPUT : OTHER_FAILURE,
    message: withFlags(error.message),
  };
}
