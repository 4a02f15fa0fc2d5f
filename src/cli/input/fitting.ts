// Finds which of the readings in `readings.ts` fit a sample, and what each of them guesses.

import { quoted } from '../../text/number.js';
import { looksNumeric } from './cell.js';
import { aboutColumn, placeOf } from './column.js';
import { type Header, headersOf } from './header-readings.js';
import { isContainer, outlineOf, valuesAlong } from './json-outline.js';
import * as json from './json-readings.js';
import { jsonReader } from './json.js';
import { listReading, OPENING } from './list.js';
import { ANY_MARK, STARTS_WITH_INTEGER } from './patterns.js';
import { type Hints, isComment, type Line, type Reading, refusal } from './reader.js';
import { type Finder, type Kind, READINGS } from './readings.js';
import { type Sheet, sheetOf } from './rows.js';
import type { Sample } from './sample.js';
import { MARKS, SPACES } from './split.js';
import { MAX_TITLES } from './titles.js';
import { unnamedOf, whyUnread } from './unnamed-readings.js';

/** An object whose keys are still numbers after so many is a table with labelled rows. */
const KEYS_THAT_SHOW_LABELS = 1000;

/** An array whose first member is an array or an object. */
const NESTED_START = /^\[[[{]/;
/** An array of numbers or strings, or an empty array or object. */
const FLAT_JSON_START = /^\[[-\d"\]]|^\{\}/;
/** Any opening that a number, a quote or a closing bracket follows. */
const LIST_START = /.[-+\d"'\]})]$/;
const COLON_OR_LONE_BRACE = /:|^\s*\{\s*$/;

/** What a note must tell of a reading that no option asked for. It is empty if nothing is guessed. */
function guessIn({ name, sureness, dropsRowLabels }: Kind<unknown>, { column }: Reading): string {
  const hasOtherName = column !== undefined && column.name !== 'N';
  const remarks: string[] = [];
  if (sureness === 'a guess' || (hasOtherName && dropsRowLabels))
    remarks.push(`the input is read as ${name}`);
  if (sureness !== 'sure' && hasOtherName) remarks.push(aboutColumn(column));
  return remarks.join(', and ');
}

function ofKind(kind: Kind<unknown>, reading: Reading, hints: Hints): Reading {
  const guess = hints.column === undefined ? guessIn(kind, reading) : '';
  return {
    ...reading,
    kind: kind.name,
    guess: guess || undefined,
    isNamed: reading.isNamed && !guess,
  };
}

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

/** The readings under each mark. Their order matters only between two that both fail or have the same sums. */
export function tableReadings(lines: Line[], hints: Hints, declared?: string): Reading[] {
  const told = hints.delimiter ?? declared;
  const present = [...MARKS, SPACES].filter((mark) =>
    lines.some(({ text }) => text.includes(mark)),
  );
  // A file with no mark is read by commas, so that a later 2,000 is seen to be in doubt.
  const marks = told ? [told] : [...new Set([...present, ','])];
  const all = marks.flatMap((mark) => readingsOfSheet(sheetOf(lines, mark, hints)));
  return all.some(({ isRuled }) => isRuled) ? all.filter(({ isRuled }) => isRuled) : all;
}

export interface JsonReading extends Reading {
  /** Whether the sample is JSON throughout, and whether no later key can change the reading. */
  isJson: boolean;
  isSettled: boolean;
}

/** The reading of the sample as JSON, from its line with this index. */
function asJson(sample: Sample, index: number, titles: Line[], hints: Hints): JsonReading {
  const { number, text } = sample.lines[index];
  const { root, isAlone, isClosed, fault } = outlineOf(sample.from(index));
  const view = { root, isAlone, wanted: hints.column };
  const along = ({ route, column }: json.Way): Reading => ({
    after: number - 1,
    titles,
    hasHeader: placeOf(column?.among ?? [], hints.column) >= 0,
    isNamed: column?.name === 'N' && !json.hasSumsBeside(view, route),
    mayBeEmpty: true,
    column,
    remedy: `as JSON, from ${quoted(text)}`,
    open: (sink) => jsonReader(route, isAlone && (route.length !== 1 || route[0] === 'data'), sink),
  });
  // In an object that is still open, a later key could be the one wanted, unless its keys label rows.
  const hasRowLabels = STARTS_WITH_INTEGER.test(root.keys?.[KEYS_THAT_SHOW_LABELS - 1] ?? '');
  let isSettled = !isAlone || isClosed || !root.keys || hasRowLabels;
  const unnamed = sample.isAll
    ? 'the input ends before its JSON is complete'
    : 'the JSON goes on for over 64 MB with no field N; name the field with --column';
  let reading =
    typeof hints.column === 'string'
      ? along({ route: [hints.column] })
      : refusal(number, new RangeError(unnamed));
  try {
    for (const kind of READINGS.json) {
      const way = kind.find(view);
      if (way === undefined) continue;
      const isWanted =
        typeof hints.column === 'number' || way.column?.name === (hints.column ?? 'N');
      // After a lone N, records can still follow.
      isSettled ||=
        isWanted && (way.route.length > 1 || isContainer(valuesAlong(root, way.route)[0]));
      json.checkLabels(view, way);
      json.checkNesting(view, way);
      if (isSettled || isWanted) reading = ofKind(kind, along(way), hints);
      break;
    }
  } catch (error) {
    if (isSettled || sample.isAll || fault) reading = refusal(number, fault ?? error);
  }
  if (fault && !reading.kind) reading = refusal(fault.line, fault);
  return { ...reading, isJson: fault === undefined, isSettled };
}

export const hasNumber = ({ text }: Line): boolean =>
  text.split(ANY_MARK).some((cell) => looksNumeric(cell.trim()));

/** JSON, or a list, from each line near the top that opens a bracket. */
export function* bracketReadings(sample: Sample, hints: Hints): Generator<Reading | JsonReading> {
  const { lines } = sample;
  const titles: Line[] = [];
  for (const [i, line] of lines.entries()) {
    if (isComment(line.text)) continue;
    const [opening = ''] = OPENING.exec(line.text) ?? [];
    const inside = line.text.slice(opening.length).trim() || (lines[i + 1]?.text.trim() ?? '');
    const [next = ']'] = inside;
    // The opening, and the first character after it.
    const start = opening === '' ? '' : opening.trim() + next;
    const opensObject = start === '{"' && COLON_OR_LONE_BRACE.test(line.text);
    const hasOption = hints.column !== undefined;
    if (NESTED_START.test(start) || opensObject || (hasOption && FLAT_JSON_START.test(start)))
      yield asJson(sample, i, [...titles], hints);
    else if (!hasOption && LIST_START.test(start) && !titles.some(hasNumber))
      yield ofKind(READINGS.bracket[0], listReading([...titles], line.number, hints), hints);
    titles.push(line);
    const isEnough = titles.length > MAX_TITLES || titles.filter(hasNumber).length > 2;
    if (isEnough || (line.isCut && opening)) return;
  }
}
