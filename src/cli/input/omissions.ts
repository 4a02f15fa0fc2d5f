// What a note says of the numbers that a reading left out, and of how to have them read.

import { quoted } from '../../text/number.js';
import type { Account } from './account.js';
import { isSum } from './cell.js';
import { type Hints, isComment, listed, type Reading, someOf } from './reader.js';
import type { Sample } from './sample.js';
import { sniff } from './sniff.js';

/** A reading, and what it was chosen from. */
export interface Choice {
  reading: Reading;
  sample: Sample;
  hints: Hints;
  declared?: string;
}

const MAX_COLUMNS_TRIED = 9;

/** The options that could give another reading of the same lines, with the words that ask for each. */
function* alternatives({ reading, sample, hints }: Choice): Generator<[string, Sample, Hints]> {
  const names = reading.column?.among.slice(0, MAX_COLUMNS_TRIED) ?? [];
  if (reading.separator === undefined) {
    for (const column of names) yield [`--column ${quoted(column)}`, sample, { ...hints, column }];
    return;
  }
  // Without what was taken for its header, which can be a comment, a row can be a list.
  const firstRow = sample.after(reading.after).lines.find(({ text }) => !isComment(text));
  const skip = (firstRow?.number ?? 1) - 1;
  if (skip > 0) yield [`--skip ${skip}`, sample.after(skip), { ...hints, skip }];
  for (let column = 0; column < MAX_COLUMNS_TRIED; column++)
    yield [`--column ${column + 1}`, sample, { ...hints, column }];
}

/** An option is named only once it has been seen to read one of these numbers. */
function optionThatReads(numbers: string[], choice: Choice): string | undefined {
  const wanted = numbers.filter((text) => isSum(text));
  if (wanted.length === 0) return undefined;
  const own = sniff(choice.sample, choice.hints, choice.declared).sums.join();
  for (const [words, sample, hints] of alternatives(choice)) {
    const { sums, isFaultless } = sniff(sample, hints, choice.declared);
    const readsOne = sums.some((N) => wanted.includes(String(N)));
    if (isFaultless && readsOne && sums.join() !== own) return `${words} reads ${someOf(sums)}`;
  }
  return undefined;
}

function remedyFor({ inRows }: Account, choice: Choice): string {
  if (inRows.numbers.length === 0)
    return 'no option reads a heading or a comment, so move any sum there to a row of its own';
  const option =
    optionThatReads(inRows.numbers, choice) ?? '--column names the column or field to read';
  const isTable = choice.reading.separator !== undefined;
  const couldBeList = isTable && inRows.numbers.every((text) => isSum(text));
  return couldBeList ? `${option}, and [ and ] around the rows make one list of them` : option;
}

export function omissions(account: Account, choice: Choice): string {
  const { inRows, inRemarks } = account;
  const examples = [inRows, inRemarks]
    .filter(({ numbers }) => numbers.length > 0)
    .map(({ numbers, line }) => `${listed(numbers)} from line ${line} on`);
  return `every other number is left out: ${examples.join(', and ')}; ${remedyFor(account, choice)}`;
}
