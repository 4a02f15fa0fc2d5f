// What to add to an error where the command line is one step from right.

import type { Command } from 'commander';
import { MAX_LIMIT } from '../api/index.js';
import { parseInteger } from '../text/number.js';

const FILE_NAME = /^[^.].*\.[a-z]\w*$/i;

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
  if (/^\W*(\.\.)?[23]\W*$/.test(text) && !text.includes('#'))
    return 'to avoid no further prime, write -p 2,3';
  if (/^\s*g[a-z']{3,}\s*$|^[a-z]*bach$/i.test(text)) return 'did you mean -p goldbach?';
  const [, low, high] = /^(\d+)-(\d+)$/.exec(text) ?? [];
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
  if (message.startsWith('too many arguments')) return forExcess(command);
  if (/^unknown option '--(from|to)\b/.test(message) && command.usage().includes('FROM'))
    return `give the bounds as arguments, as in ${command.name()} 2 1000`;
  const file = command.args.find((word) => FILE_NAME.test(word) && message.includes(word));
  if (file !== undefined)
    return takes(command, '--input')
      ? `to read the sums from a file, write --input ${file}`
      : `name the output file with -o ${file}`;
  const [, odd] = /^N must be even.*got (\d+)$/.exec(message) ?? [];
  const place = words.indexOf(odd);
  if (place >= 2 && ['-p', '--primes'].includes(words[place - 2]))
    return `a set of primes is written with commas, as in -p ${words[place - 1]},${odd}`;
  return undefined;
}
