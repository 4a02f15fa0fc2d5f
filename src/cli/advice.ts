// What to add to an error where the command line is one step from right.

import type { Command } from 'commander';
import { codeOf, MAX_LIMIT } from '../api/index.js';
import { parseInteger } from '../text/number.js';

const FILE_NAME = /^[^.].*\.[a-z]\w*$/i;
/** A lone 2 or 3, with any punctuation around it, as in `{3}` or `..2`. */
const ONLY_2_OR_3 = /^\W*(\.\.)?[23]\W*$/;
const MISSPELT_GOLDBACH = /^\s*g[a-z']{3,}\s*$|^[a-z]*bach$/i;
const SPAN_WITH_HYPHEN = /^(\d+)-(\d+)$/;
/** Commander's error has no field for the option that it does not know. */
const NAMES_A_BOUND = /^unknown option '--(from|to)\b/;
/** The library's error has no field for the sum that it refuses. */
const NAMES_AN_ODD_SUM = /^N must be even.*got (\d+)$/;

function takes({ options }: Command, flag: string): boolean {
  return options.some(({ long }) => long === flag);
}

/** For more arguments than the command takes. */
function forExcess(command: Command): string {
  const { args, registeredArguments } = command;
  const extra = args.slice(registeredArguments.length);
  if (takes(command, '--to'))
    return `give the ${extra.length > 1 ? `bounds as --from ${extra[0]}` : 'bound as'} --to ${extra.at(-1)}`;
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

/** `words` are the command's own, as they were typed. */
export function adviceFor(command: Command, words: string[], error: Error): string | undefined {
  const message = error.message.replace(/^error: /, '');
  const code = codeOf(error);
  if (code === 'commander.excessArguments') return forExcess(command);
  const takesBounds = command.registeredArguments.some((argument) => argument.name() === 'FROM');
  if (code === 'commander.unknownOption' && NAMES_A_BOUND.test(message) && takesBounds)
    return `give the bounds as arguments, as in ${command.name()} 2 1000`;
  const file = command.args.find((word) => FILE_NAME.test(word) && message.includes(word));
  if (file !== undefined)
    return takes(command, '--input')
      ? `to read the sums from a file, write --input ${file}`
      : `name the output file with -o ${file}`;
  const [, odd] = NAMES_AN_ODD_SUM.exec(message) ?? [];
  const place = words.indexOf(odd);
  if (place >= 2 && ['-p', '--primes'].includes(words[place - 2]))
    return `a set of primes is written with commas, as in -p ${words[place - 1]},${odd}`;
  return undefined;
}
