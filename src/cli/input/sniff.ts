// Chooses how to read an input, by trying each candidate reading on a sample of it.
//
// The reading that takes in the most rows wins, so that none is lost as a title. If it has a fault,
// the job stops there. Two that are level and give different sums are both refused.

import type { Sum } from '../../api/index.js';
import { quoted } from '../../text/number.js';
import { looksNumeric } from './cell.js';
import { type JsonReading, readingAsJson } from './json-readings.js';
import { listReading, OPENING } from './list.js';
import { EarlierFault, type Hints, isComment, type Line, type Reading, refusal } from './reader.js';
import { MARKS, SPACES } from './split.js';
import { MAX_TITLES, Tables } from './table-readings.js';

export interface Verdict {
  reading: Reading;
  sums: Sum[];
  isFaultless: boolean;
  /** Whether more lines are unlikely to change it. */
  isSure: boolean;
}

const ENOUGH_ROWS = 200;

/** What consoles print, and how to save the same as a file. */
const PRINTOUTS: [RegExp, string][] = [
  [/^\s*\[1\] |^# A tibble/, "R's console; save it with write.csv"],
  [/(^|, )dtype: \w+$|^\[\d+ rows x \d+ columns\]$/, "pandas' console; save it with to_csv"],
  [/^array\(.*(\.\.\.|dtype=)|^\[.* \.\.\. /, "NumPy's console; save it with savetxt and fmt='%d'"],
  [/^-\[ RECORD 1 \]/, "psql's expanded display; save it with psql --csv"],
];

type Trial = Omit<Verdict, 'isSure'> & { rows: number; early?: EarlierFault };

function trial(reading: Reading, lines: Line[], isAll: boolean): Trial {
  const sums: Sum[] = [];
  const reader = reading.open({ take: (N) => void sums.push(N), note: () => undefined });
  let [rows, faults] = [Number(reading.hasHeader ?? 0), 0];
  let early: EarlierFault | undefined;
  for (const line of [...lines.filter(({ number }) => number > reading.after), undefined]) {
    const before = sums.length;
    try {
      if (line) reader.read(line);
      else if (isAll) reader.end();
      rows += reading.mark ? Number(sums.length > before) : sums.length - before;
    } catch (error) {
      const { line: number = line?.number ?? 0, message } = error as EarlierFault;
      if (sums.length === 0) early ??= new EarlierFault(number, message);
      if (++faults > ENOUGH_ROWS) break;
    }
  }
  return { reading, sums, rows, isFaultless: faults === 0 && sums.length > 0, early };
}

const hasNumber = ({ text }: Line): boolean =>
  text.split(/[\t;|,]/).some((cell) => looksNumeric(cell.trim()));

/** JSON, or a list, from each line near the top that opens a bracket. */
function* bracketReadings(lines: Line[], hints: Hints): Generator<Reading | JsonReading> {
  const titles: Line[] = [];
  for (const [i, line] of lines.entries()) {
    if (isComment(line.text)) continue;
    const [opening = ''] = OPENING.exec(line.text) ?? [];
    const [next = ']'] =
      line.text.slice(opening.length).trim() || (lines[i + 1]?.text.trim() ?? '');
    const start = opening && opening.trim() + next;
    const isJson = /^\[[[{]/.test(start) || (start === '{"' && /:|^\s*\{\s*$/.test(line.text));
    if (isJson || (hints.column !== undefined && /^\[[-\d"]/.test(start)))
      yield readingAsJson(lines.slice(i), [...titles], hints);
    else if (hints.column === undefined && /.[-+\d"'\]})]$/.test(start) && !titles.some(hasNumber))
      yield listReading([...titles], line.number, hints);
    if (
      titles.push(line) > MAX_TITLES ||
      (line.isCut && opening) ||
      titles.filter(hasNumber).length > 2
    )
      return;
  }
}

/** By preference, which decides only between readings that both fail or have the same sums. */
function tableReadings(lines: Line[], hints: Hints, declared?: string): Reading[] {
  const told = hints.delimiter ?? declared;
  const found = [...MARKS, SPACES].filter((mark) => lines.some(({ text }) => text.includes(mark)));
  // A file with no mark is read by commas, so that a later 2,000 is seen to be in doubt.
  const marks = told ? [told] : new Set([...found, ',']);
  return [...marks].flatMap((mark) => [...new Tables(lines, mark, hints).readings()]);
}

function shown({ sums, reading }: Trial): string {
  return `${sums.slice(0, 3).join(', ')}${sums.length > 3 ? ', …' : ''} ${reading.remedy}`;
}

/** `isAll` says that the sample is the whole input, and `declared` is the mark that it names itself. */
export function sniff(lines: Line[], isAll: boolean, hints: Hints, declared?: string): Verdict {
  const readings: Reading[] = [];
  for (const reading of bracketReadings(lines, hints)) {
    if (
      'isJson' in reading &&
      reading.isJson &&
      !hints.delimiter &&
      !reading.titles.some(hasNumber)
    )
      return {
        ...trial(
          reading,
          lines.slice(0, 99).filter(({ isCut }) => !isCut),
          false,
        ),
        isSure: reading.isSure,
      };
    readings.push(reading);
  }
  const content = lines.filter(({ text }) => !isComment(text));
  const last = content.at(-1) ?? lines[lines.length - 1];
  const nothing = refusal(
    last.number,
    new RangeError(`found no number for N, only ${quoted(last.text)}`),
  );
  const trials = [...readings, ...tableReadings(lines, hints, declared), nothing]
    .map((reading) => trial(reading, lines, isAll))
    .sort((x, y) => y.rows - x.rows || Number(y.isFaultless) - Number(x.isFaultless));
  const [best] = trials;
  const isSure = Math.max(content.length, best.sums.length) >= ENOUGH_ROWS;
  const refuse = (why: string, line = best.reading.after + 1): Verdict => ({
    reading: refusal(line, new RangeError(why)),
    sums: [],
    isFaultless: false,
    isSure,
  });

  const printout =
    !best.isFaultless && PRINTOUTS.find(([form]) => lines.some(({ text }) => form.test(text)));
  if (printout) return refuse(`this is a printout from ${printout[1]}`);
  const { early } = best;
  const rest = lines.filter(({ number }) => number > (early?.line ?? Infinity));
  if (early && !best.reading.hasHeader && hints.skip === undefined && rest.length > 0) {
    if (sniff(rest, isAll, { ...hints, skip: early.line }, declared).isFaultless)
      return refuse(
        `${early.message}; if that line is a heading, add --skip ${early.line}`,
        early.line,
      );
  }
  // No text has a tab in every row by chance, so no other mark is its rival.
  const rival = trials.find(
    ({ reading, rows, isFaultless, sums }) =>
      isFaultless &&
      rows === best.rows &&
      (best.reading.mark !== '\t' || reading.mark === '\t') &&
      sums.join() !== best.sums.join(),
  );
  return rival
    ? refuse(`the input can be read as ${shown(best)}, or as ${shown(rival)}`)
    : { ...best, isSure };
}
