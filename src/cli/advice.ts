// What to add to an error where the command line is one step from right.

import type { Command } from 'commander';
import { codeOf, MAX_LIMIT } from '../api/index.js';
import { parseInteger } from '../text/number.js';
import { ONLY_DIGITS } from './input/patterns.js';
import { FILE_NAME, NoInteger, NoSum } from './words.js';

/** A lone 2 or 3, with any punctuation around it, as in `{3}` or `..2`. */
const ONLY_2_OR_3 = /^\W*(\.\.)?[23]\W*$/;
const MISSPELT_GOLDBACH = /^\s*g[a-z']{3,}\s*$|^[a-z]*bach$/i;
const SPAN_WITH_HYPHEN = /^(\d+)-(\d+)$/;
/** A hyphen that begins no negative number. */
const OPTION = /^-[^\d.]/;
const BOUND_OPTION = /^--(from|to)\b/;

function takes({ options }: Command, flag: string): boolean {
  return options.some(({ long }) => long === flag);
}

/** For more arguments than the command takes. */
function forExcess(command: Command): string {
  const { args, registeredArguments } = command;
  const extra = args.slice(registeredArguments.length);
  if (takes(command, '--to'))
    return extra.length > 1
      ? `give the bounds as --from ${extra[0]} --to ${extra.at(-1)}`
      : `give the bound as --to ${extra[0]}`;
  if (FILE_NAME.test(extra[0])) return `name the output file with -o ${extra[0]}`;
  if (takes(command, '--port')) return `name the port with --port ${extra[0]}`;
  if (!takes(command, '--primes')) return `it takes ${command.usage()}`;
  if (command.opts().primes === undefined) return `name the primes with -p ${extra.join(',')}`;
  if (takes(command, '--limit')) return `for the first pairs only, write --limit ${extra[0]}`;
  return 'a set of primes is written with commas, as in -p 5,7';
}

/** For a text after -p that was refused. */
export function adviceForPrimes(text: string): string | undefined {
  if (ONLY_2_OR_3.test(text) && !text.includes('#'))
    return 'to avoid no further prime, write -p 2,3';
  if (MISSPELT_GOLDBACH.test(text)) return 'did you mean -p goldbach?';
  const [, low, high] = SPAN_WITH_HYPHEN.exec(text) ?? [];
  if (Number(low) < Number(high)) return `for a span of primes, write -p ${low}..${high}`;
  // A primorial stands for the primes that make it.
  const bound = text.replace(/#$/, '');
  try {
    const value = parseInteger(bound);
    return value > 2 && value <= MAX_LIMIT
      ? `for every prime up to ${bound}, write -p ..${bound}`
      : undefined;
  } catch {
    return undefined;
  }
}

function forNoInteger(command: Command, word: string): string | undefined {
  if (!FILE_NAME.test(word)) return undefined;
  return takes(command, '--input')
    ? `to read the sums from a file, write --input ${word}`
    : `name the output file with -o ${word}`;
}

/** For the 7 of `-p 5 7`. */
function forNoSum(words: string[], word: string): string | undefined {
  const place = words.indexOf(word);
  const followsPrime = place >= 2 && ['-p', '--primes'].includes(words[place - 2]);
  if (!followsPrime || !ONLY_DIGITS.test(word)) return undefined;
  return `a set of primes is written with commas, as in -p ${words[place - 1]},${word}`;
}

function forUnknownOption(command: Command): string | undefined {
  const takesBounds = command.registeredArguments.some((argument) => argument.name() === 'FROM');
  // Commander leaves the options that it does not know among the arguments.
  const unknown = command.args.find((word) => OPTION.test(word)) ?? '';
  if (!takesBounds || !BOUND_OPTION.test(unknown)) return undefined;
  return `give the bounds as arguments, as in ${command.name()} 2 1000`;
}

/** `words` are the command's own, as they were typed. */
export function adviceFor(command: Command, words: string[], error: Error): string | undefined {
  if (error instanceof NoInteger) return forNoInteger(command, error.word);
  if (error instanceof NoSum) return forNoSum(words, error.word);
  if (codeOf(error) === 'commander.excessArguments') return forExcess(command);
  if (codeOf(error) === 'commander.unknownOption') return forUnknownOption(command);
  return undefined;
}
