// Every way in which an input can be read. `sniff.ts` tries those that fit a sample, and keeps the best.
//
// Each example holds the sums 100 and 200. A reading is sure of a plain list, of a column named N and
// of what the options name. Any other makes a guess, which a note then shows. Sure or not, it is
// then held to `account.ts`.

import { quoted } from '../../text/number.js';
import { looksNumeric } from './cell.js';
import { aboutColumn, placeOf } from './column.js';
import { isContainer, outlineOf, valuesAlong } from './json-outline.js';
import * as json from './json-readings.js';
import { jsonReader } from './json.js';
import { listReading, OPENING } from './list.js';
import { type Hints, isComment, type Line, type Reading, refusal } from './reader.js';
import { sheetOf } from './rows.js';
import type { Sample } from './sample.js';
import { MARKS, SPACES } from './split.js';
import * as table from './table-readings.js';
import { MAX_TITLES } from './titles.js';

type Sureness = 'sure' | 'sure if named N' | 'a guess';
type Kind<Find> = [name: string, example: string, sureness: Sureness, find: Find];
type Finder<View, Found = Reading> = (view: View) => Found | undefined;

// prettier-ignore
export const READINGS = {
  /** For JSON, the first of these that fits. */
  json: [
    ['empty JSON',                          '[]',                                          'sure',            json.nothingInside],
    ['an array of records',                 '[{"N": 100}, {"N": 200}]',                    'sure if named N', json.arrayOfRecords],
    ['a record a line',                     '{"N": 100}\n{"N": 200}',                      'sure if named N', json.recordALine],
    ['one record, and not those inside it', '{"N": 100, "last": {"N": 98}}',               'a guess',         json.besideNestedN],
    ['a field of an object',                '{"g": [6, 12], "N": [100, 200]}',             'sure if named N', json.namedField],
    ['data beside the names of columns',    '{"columns": ["N"], "data": [[100], [200]]}',  'sure if named N', json.dataWithColumns],
    ['records inside an object',            '{"rows": [{"N": 100}, {"N": 200}]}',          'sure if named N', json.wrappedRecords],
    ['records whose keys are row labels',   '{"0": {"N": 100}, "1": {"N": 200}}',          'sure if named N', json.recordsByLabel],
    ['values whose keys are row labels',    '{"0": 100, "1": 200}',                        'a guess',         json.valuesByLabel],
    ['an object around an empty table',     '{"count": 0, "rows": []}',                    'sure',            json.wrappedNothing],
    ['the only field of an object',         '{"sums": [100, 200]}',                        'sure if named N', json.onlyField],
  ] satisfies Kind<Finder<json.Json, json.Way>>[],
  /** For any other text that opens a bracket. */
  bracket: [
    ['a list in brackets',                  'Ns = [100, 200]',                             'sure',            listReading],
  ] satisfies Kind<unknown>[],
  /** Then, for each mark and each row near the top: this one, or else all of the next that fit. */
  aligned: [
    ['an aligned table',                    'run id  N\n1       100\n2       200',         'sure if named N', table.alignedTable],
  ] satisfies Kind<Finder<table.Header>>[],
  header: [
    ['a table with quoted row names',       '"N"\n"1" 100\n"2" 200',                       'sure if named N', table.afterQuotedNames],
    ['a table whose rows begin with names', 'N;g\n1;100;6\n2;200;12',                      'a guess',         table.afterBareNames],
    ['a table with a header',               'g,N\n6,100\n12,200',                          'sure if named N', table.namedColumn],
    ['one column beside row labels',        ',sum\n0,100\n1,200',                          'a guess',         table.besideLabels],
  ] satisfies Kind<Finder<table.Header>>[],
  /** With --column as a number. */
  numbered: [
    ['a column by its number',              '1,100\n2,200',                                'sure',            table.columnByNumber],
  ] satisfies Kind<unknown>[],
  /** Where no header fits, or the mark is blanks: the first of these that fits. */
  unnamed: [
    ['a table under a comment',             '# N,g\n100,6\n200,12',                        'sure if named N', table.underComment],
    ['one sum a line',                      '100\n200',                                    'sure',            table.onlyColumn],
    ['a list with no brackets',             '100, 200',                                    'sure',            table.bareList],
  ] satisfies Kind<Finder<table.Unnamed>>[],
};

function ofKind([kind, , sureness]: Kind<unknown>, reading: Reading, hints: Hints): Reading {
  const { column } = reading;
  const isNamed = column === undefined || column.name === 'N';
  const remarks = [
    sureness === 'a guess' || (!isNamed && kind.includes('labels'))
      ? `the input is read as ${kind}`
      : '',
    sureness === 'sure' || isNamed ? '' : aboutColumn(column),
  ];
  const guess = hints.column === undefined ? remarks.filter(Boolean).join(', and ') : '';
  return { ...reading, kind, guess: guess || undefined, isNamed: reading.isNamed && !guess };
}

/** What each of these kinds finds, lazily. */
function* found<View>(kinds: Kind<Finder<View>>[], view: View, hints: Hints): Generator<Reading> {
  for (const kind of kinds) {
    const reading = kind[3](view);
    if (reading) yield ofKind(kind, reading, hints);
  }
}

function headed(header: table.Header): Reading[] {
  const { hints, rows } = header.sheet;
  try {
    const aligned = [...found(READINGS.aligned, header, hints)];
    return aligned.length > 0 ? aligned : [...found(READINGS.header, header, hints)];
  } catch (error) {
    return [refusal(rows[header.i].number, error)];
  }
}

/** In an order that decides only between readings that both fail or have the same sums. */
export function tableReadings(lines: Line[], hints: Hints, declared?: string): Reading[] {
  const told = hints.delimiter ?? declared;
  const present = [...MARKS, SPACES].filter((mark) =>
    lines.some(({ text }) => text.includes(mark)),
  );
  // A file with no mark is read by commas, so that a later 2,000 is seen to be in doubt.
  const all = [...(told ? [told] : new Set([...present, ',']))].flatMap((mark) => {
    const sheet = sheetOf(lines, mark, hints);
    const readings = [
      ...table.headersOf(sheet).flatMap(headed),
      ...found(READINGS.numbered, sheet, hints),
    ];
    const unnamed = (readings.length === 0 || sheet.isProse) && table.unnamedOf(sheet);
    if (!unnamed) return readings;
    const [reading = table.whyUnread(unnamed)] = found(READINGS.unnamed, unnamed, hints);
    return [...readings, reading];
  });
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
  // Of an object that is still open, a later key could be the one wanted. So many numbers are labels.
  let isSettled =
    !isAlone ||
    isClosed ||
    !root.keys ||
    (root.keys.length >= 1000 && /^-?\d/.test(root.keys[999]));
  const unnamed = sample.isAll
    ? 'the input ends before its JSON is complete'
    : 'the JSON goes on for over 64 MB with no field N; name the field with --column';
  let reading =
    typeof hints.column === 'string'
      ? along({ route: [hints.column] })
      : refusal(number, new RangeError(unnamed));
  try {
    for (const kind of READINGS.json) {
      const way = kind[3](view);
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
  text.split(/[\t;|,]/).some((cell) => looksNumeric(cell.trim()));

/** JSON, or a list, from each line near the top that opens a bracket. */
export function* bracketReadings(sample: Sample, hints: Hints): Generator<Reading | JsonReading> {
  const { lines } = sample;
  const titles: Line[] = [];
  for (const [i, line] of lines.entries()) {
    if (isComment(line.text)) continue;
    const [opening = ''] = OPENING.exec(line.text) ?? [];
    const [next = ']'] =
      line.text.slice(opening.length).trim() || (lines[i + 1]?.text.trim() ?? '');
    const start = opening && opening.trim() + next;
    const isJson = /^\[[[{]/.test(start) || (start === '{"' && /:|^\s*\{\s*$/.test(line.text));
    if (isJson || (hints.column !== undefined && /^\[[-\d"\]]|^\{\}/.test(start)))
      yield asJson(sample, i, [...titles], hints);
    else if (hints.column === undefined && /.[-+\d"'\]})]$/.test(start) && !titles.some(hasNumber))
      yield ofKind(READINGS.bracket[0], listReading([...titles], line.number, hints), hints);
    const isEnough = titles.push(line) > MAX_TITLES || titles.filter(hasNumber).length > 2;
    if (isEnough || (line.isCut && opening)) return;
  }
}
