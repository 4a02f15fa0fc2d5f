// Finds which of the readings in `readings.ts` fit a sample.

import { looksNumeric } from './cell.js';
import { ofKind } from './guess.js';
import { type Header, headersOf } from './header-readings.js';
import { asJson, type JsonReading } from './json-fitting.js';
import { listReading, OPENING } from './list.js';
import { ANY_SEPARATOR } from './patterns.js';
import { type Hints, isComment, type Line, type Reading, refusal } from './reader.js';
import { type Finder, type Kind, READINGS } from './readings.js';
import { type Sheet, sheetOf } from './rows.js';
import type { Sample } from './sample.js';
import { SEPARATORS, SPACES } from './split.js';
import { MAX_TITLES } from './titles.js';
import { unnamedOf, whyUnread } from './unnamed-readings.js';

/** An array whose first member is an array or an object. */
const NESTED_START = /^\[[[{]/;
/** An array of numbers or strings, or an empty array or object. */
const FLAT_JSON_START = /^\[[-\d"\]]|^\{\}/;
/** Any opening that a number, a quote or a closing bracket follows. */
const LIST_START = /.[-+\d"'\]})]$/;
const COLON_OR_LONE_BRACE = /:|^\s*\{\s*$/;

/** What each of these kinds finds, lazily. */
function* found<View>(kinds: Kind<Finder<View>>[], view: View, hints: Hints): Generator<Reading> {
  for (const kind of kinds) {
    const reading = kind.find(view);
    if (reading) yield ofKind(kind, reading, hints);
  }
}

function headed(header: Header): Reading[] {
  const { hints, rows } = header.sheet;
  try {
    const aligned = [...found(READINGS.aligned, header, hints)];
    return aligned.length > 0 ? aligned : [...found(READINGS.header, header, hints)];
  } catch (error) {
    return [refusal(rows[header.i].number, error)];
  }
}

function readingsOfSheet(sheet: Sheet): Reading[] {
  const { hints } = sheet;
  const readings = [...headersOf(sheet).flatMap(headed), ...found(READINGS.numbered, sheet, hints)];
  if (readings.length > 0 && !sheet.isProse) return readings;
  const unnamed = unnamedOf(sheet);
  if (!unnamed) return readings;
  const [firstThatFits] = found(READINGS.unnamed, unnamed, hints);
  return [...readings, firstThatFits ?? whyUnread(unnamed)];
}

/** The readings under each separator. Their order matters only between two that both fail or have the same sums. */
export function tableReadings(lines: Line[], hints: Hints, declared?: string): Reading[] {
  const told = hints.delimiter ?? declared;
  const present = [...SEPARATORS, SPACES].filter((separator) =>
    lines.some(({ text }) => text.includes(separator)),
  );
  // A file with no separator is read by commas, so that a later 2,000 is seen to be in doubt.
  const separators = told ? [told] : [...new Set([...present, ','])];
  const all = separators.flatMap((separator) => readingsOfSheet(sheetOf(lines, separator, hints)));
  return all.some(({ isRuled }) => isRuled) ? all.filter(({ isRuled }) => isRuled) : all;
}

export const hasNumber = ({ text }: Line): boolean =>
  text.split(ANY_SEPARATOR).some((cell) => looksNumeric(cell.trim()));

/** The bracket that a line opens, and the first character after it. Empty if it opens none. */
function bracketStart({ text }: Line, below?: Line): string {
  const opening = OPENING.exec(text)?.[0];
  if (opening === undefined) return '';
  const inside = text.slice(opening.length).trim() || (below?.text.trim() ?? '');
  const [next = ']'] = inside;
  return opening.trim() + next;
}

/** JSON, or a list, from each line near the top that opens a bracket. */
export function* bracketReadings(sample: Sample, hints: Hints): Generator<Reading | JsonReading> {
  const { lines } = sample;
  const titles: Line[] = [];
  for (const [i, line] of lines.entries()) {
    if (isComment(line.text)) continue;
    const start = bracketStart(line, lines[i + 1]);
    const opensObject = start === '{"' && COLON_OR_LONE_BRACE.test(line.text);
    const hasOption = hints.column !== undefined;
    if (NESTED_START.test(start) || opensObject || (hasOption && FLAT_JSON_START.test(start)))
      yield asJson(sample, i, [...titles], hints);
    else if (!hasOption && LIST_START.test(start) && !titles.some(hasNumber))
      yield ofKind(READINGS.bracket[0], listReading([...titles], line.number, hints), hints);
    titles.push(line);
    const isEnough = titles.length > MAX_TITLES || titles.filter(hasNumber).length > 2;
    if (isEnough || (line.isCut && start !== '')) return;
  }
}
