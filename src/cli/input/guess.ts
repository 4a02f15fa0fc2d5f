// What a reading guesses, which a note must then tell.

import { aboutColumn } from './column.js';
import type { Hints, Reading } from './reader.js';
import type { Kind } from './readings.js';

/** What a note must tell of a reading that no option asked for. It is empty if nothing is guessed. */
function guessIn({ name, sureness, dropsRowLabels }: Kind<unknown>, { column }: Reading): string {
  const hasOtherName = column !== undefined && column.name !== 'N';
  const remarks: string[] = [];
  if (sureness === 'a guess' || (hasOtherName && dropsRowLabels))
    remarks.push(`the input is read as ${name}`);
  if (sureness !== 'sure' && hasOtherName) remarks.push(aboutColumn(column));
  return remarks.join(', and ');
}

/** The reading, with the name of its kind and with its guess. */
export function ofKind(kind: Kind<unknown>, reading: Reading, hints: Hints): Reading {
  const guess = hints.column === undefined ? guessIn(kind, reading) : '';
  return {
    ...reading,
    kind: kind.name,
    guess: guess || undefined,
    isNamed: reading.isNamed && !guess,
  };
}
