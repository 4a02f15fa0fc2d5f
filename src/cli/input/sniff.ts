// Chooses how to read an input, by trying each reading that fits a sample of it.
//
// The reading that takes in the most rows wins, so that none is lost as a title. If it has a fault,
// the job stops there. Two that tie and give different sums are both refused.

import type { Sum } from '../../api/index.js';
import { quoted } from '../../text/number.js';
import { isUnpaddedSum } from './cell.js';
import { skipAdvice } from './headings.js';
import { listReading, OPENING } from './list.js';
import { holdsOnlySums, itemsIn } from './numbers.js';
import {
  BRACKET_THE_LIST,
  EarlierFault,
  type Hints,
  isComment,
  type Line,
  type Offer,
  type Reading,
  refusal,
  twoReadings,
  withoutComment,
} from './reader.js';
import { bracketReadings, hasNumber, tableReadings } from './fitting.js';
import type { JsonReading } from './json-fitting.js';
import type { Sample } from './sample.js';
import { ENOUGH_ROWS, type Trial, trial } from './trial.js';

const R_PRINTOUT = /^[ \t]*\[1\] |^# A tibble/m;
const PANDAS_PRINTOUT = /(^|, )dtype: \w+$|^\[\d+ rows x \d+ columns\]$/m;
const NUMPY_PRINTOUT = /^array\(.*(\.\.\.|dtype=)|^\[.* \.\.\. /m;
const DRAWN_BOX = /^[ \t]*[┌╭┏╔├][─━═]/m;
const PSQL_RECORD = /^-\[ RECORD 1 \]/m;
/** As `[(100, 6), …`, perhaps after `name =`; or two lines that each begin as `(100, 6)`. */
const NESTED_TUPLES = /^(.{0,40}= ?)? *[[({]\s*[({]\s*\d[^\n(){}]*,|^\(\d[^\n(),]*,.*\),?\n *\(\d/m;

/** JSON is judged by its shape, so a few lines are enough to show its first sums. */
const JSON_LINES_TRIED = 99;

export interface Verdict {
  reading: Reading;
  /** Those that it gives for the sample. */
  sums: Sum[];
  isFaultless: boolean;
  /** Whether more lines are unlikely to change it. */
  isSettled: boolean;
}

const printout = (what: string): string => `this is a printout from ${what}`;

/** What cannot be read, and how to save the same so that it can. */
const UNREADABLE: [RegExp, string][] = [
  [R_PRINTOUT, printout("R's console; save it with write.csv")],
  [PANDAS_PRINTOUT, printout("pandas' console; save it with to_csv")],
  [NUMPY_PRINTOUT, printout("NumPy's console; save it with savetxt and fmt='%d'")],
  [DRAWN_BOX, printout('a console that draws boxes, as DuckDB and Polars do; save it as CSV')],
  [PSQL_RECORD, printout("psql's expanded display; save it with psql --csv")],
  [
    NESTED_TUPLES,
    'the numbers are nested in tuples; list the sums alone, or save the rows as CSV or JSON and pick one --column',
  ],
];

/** The last resort. An input of comments alone is an empty table, and any other is refused. */
function noReading(lines: Line[]): Reading {
  const last = lines.findLast(({ text }) => !isComment(text));
  if (last)
    return refusal(last.number, new RangeError(`found no number for N, only ${quoted(last.text)}`));
  const open = (): ReturnType<Reading['open']> => ({ read: () => undefined, end: () => undefined });
  return { after: 0, titles: [], mayBeEmpty: true, remedy: '', open };
}

/** JSON that is well formed has no rival. */
function jsonVerdict(reading: JsonReading, { lines }: Sample): Verdict {
  const top = lines.slice(0, JSON_LINES_TRIED).filter(({ isCut }) => !isCut);
  const { sums, isFaultless } = trial(reading, top, false);
  return {
    reading,
    sums: reading.isSettled ? sums : [],
    isFaultless,
    isSettled: reading.isSettled,
  };
}

// Each of the next five gives an objection to the best reading, or nothing.

function asUnreadable({ isFaultless }: Trial, { lines }: Sample): RangeError | undefined {
  if (isFaultless) return undefined;
  const all = lines.map(({ text }) => text).join('\n');
  const [, why] = UNREADABLE.find(([form]) => form.test(all)) ?? [];
  return why === undefined ? undefined : new RangeError(why);
}

/** Where only the first line is at fault, the error offers to skip it. */
function asHeading(
  { early, reading }: Trial,
  sample: Sample,
  hints: Hints,
  declared?: string,
): RangeError | undefined {
  if (!early || reading.hasHeader || hints.skip !== undefined) return undefined;
  const { line, message } = early;
  const isData = sample.lines.some(({ number, text }) => number === line && holdsOnlySums(text));
  if (isData) return undefined;
  const rest = sample.after(line);
  if (rest.lines.length === 0 || !sniff(rest, { ...hints, skip: line }, declared).isFaultless)
    return undefined;
  const advice = skipAdvice(sample.lines, line);
  return new EarlierFault(line, `${message}; if that line is a heading, add ${advice}`);
}

/** The end of the text before a bracket that a number follows, and that is no index as in `Out[4]`. */
const LIST_AFTER_TEXT = /(?:[^\w[({\s]|\w\s)\s*(?=[[{]\s*\d)/;

/** Where only a prompt or the like stands in the way of a list, the error says so. */
function asListAfterText(best: Trial, sample: Sample, hints: Hints): RangeError | undefined {
  if (best.isFaultless || best.reading.hasHeader || hints.column !== undefined) return undefined;
  const line = sample.lines.find(({ text }) => !isComment(text) && LIST_AFTER_TEXT.test(text));
  if (!line || OPENING.test(line.text)) return undefined;
  const { index, 0: ending } = LIST_AFTER_TEXT.exec(line.text) as RegExpExecArray;
  const start = index + ending.length;
  const lines = [{ ...line, text: line.text.slice(start) }, ...sample.after(line.number).lines];
  if (!trial(listReading([], line.number, hints), lines, sample.isAll).isFaultless)
    return undefined;
  const before = quoted(line.text.slice(0, start).trim());
  return new EarlierFault(line.number, `the text ${before} stands before the list; remove it`);
}

/** A wrapped list whose last line is short can pass for a column of faulty numbers. */
function asWrappedList(
  { isFaultless, reading }: Trial,
  sample: Sample,
  hints: Hints,
): RangeError | undefined {
  if (isFaultless || reading.isRefusal || reading.hasHeader || hints.column !== undefined)
    return undefined;
  const data = sample.after(reading.after).lines.filter(({ text }) => !isComment(text));
  const rows = data.map(({ text }) => itemsIn(withoutComment(text)));
  if (rows.length < 2 || rows[0].length < 2) return undefined;
  if (!rows.every((items) => items.every(isUnpaddedSum))) return undefined;
  return new EarlierFault(
    data[0].number,
    `the line has ${rows[0].length} numbers; ${BRACKET_THE_LIST}`,
  );
}

function asOneOfTwo(
  best: Trial,
  trials: Trial[],
  { lines, isAll }: Sample,
): RangeError | undefined {
  const offer = ({ sums, reading }: Trial): Offer => ({ sums, remedy: reading.remedy });
  const byLabels = best.reading.byLabels && trial(best.reading.byLabels, lines, isAll);
  if (byLabels?.isFaultless)
    return twoReadings(offer(byLabels), offer(best.isFaultless ? best : { ...best, sums: [] }));
  // No text has a tab in every row by chance, so no other separator is its rival.
  const rival = trials.find(
    ({ reading, rows, isFaultless, sums }) =>
      isFaultless &&
      rows === best.rows &&
      (best.reading.separator !== '\t' || reading.separator === '\t') &&
      sums.join() !== best.sums.join(),
  );
  return rival && twoReadings(offer(best), offer(rival));
}

/** `declared` is the separator that the input names itself. */
export function sniff(sample: Sample, hints: Hints, declared?: string): Verdict {
  const { lines, isAll } = sample;
  const readings: Reading[] = [];
  for (const reading of bracketReadings(sample, hints)) {
    const isJson = 'isJson' in reading && reading.isJson;
    if (isJson && !hints.delimiter && !reading.titles.some(hasNumber))
      return jsonVerdict(reading, sample);
    readings.push(reading);
  }
  const trials = [...readings, ...tableReadings(lines, hints, declared), noReading(lines)]
    .map((reading) => trial(reading, lines, isAll))
    .sort((x, y) => y.rows - x.rows || Number(y.isFaultless) - Number(x.isFaultless));
  const [best] = trials;
  const rows = Math.max(lines.filter(({ text }) => !isComment(text)).length, best.sums.length);
  const isSettled = rows >= ENOUGH_ROWS || sample.isFull;
  const objection =
    asUnreadable(best, sample) ??
    asListAfterText(best, sample, hints) ??
    asWrappedList(best, sample, hints) ??
    asHeading(best, sample, hints, declared) ??
    asOneOfTwo(best, trials, sample);
  if (objection === undefined) return { ...best, isSettled };
  return {
    reading: refusal(best.reading.after + 1, objection),
    sums: [],
    isFaultless: false,
    isSettled,
  };
}
