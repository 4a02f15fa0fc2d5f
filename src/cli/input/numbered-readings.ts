// The reading of a table whose column of N is given by its number, as in --column 2. What is left
// to find is where the data begin, and whether to count their cells or to go by how they line up.

import { ambiguous, isGrouped } from './cell.js';
import { alignmentUnder } from './header-readings.js';
import { type Reading, refusal } from './reader.js';
import { isTableFrom, type Row, type Sheet } from './rows.js';
import { delimiterOption, filled, SPACES } from './split.js';
import { SENTENCE, tableReading } from './table-readings.js';
import { MAX_TITLES, startOfColumn } from './titles.js';

const ONLY_DASHES = /^[-= ]+$/;
/** As `--  ---`. */
const DASHES_IN_COLUMNS = /^ *[-=]+ +[-=][-= ]*$/;
/** As the 050 of 4,050. */
const ZERO_PADDED_GROUP = /^0\d\d/;
const ENDS_IN_EVEN_DIGIT = /[02468]\s*$/;

/**
 * The table from row `start`, if it lines up with the header above that. Dashes under the header
 * number the columns. Without them, N's column is the one over most rows' word in this place.
 */
function alignedByNumber(sheet: Sheet, start: number, place: number): Reading | undefined {
  // Dashes that are too short to be a rule count as a row of the sheet, under the header.
  const isUnderDashes = ONLY_DASHES.test(sheet.rows[start - 1]?.text ?? '');
  const i = start - (isUnderDashes ? 2 : 1);
  if (!sheet.isProse || i < 0) return undefined;
  const { alignment, rule, after, data } = alignmentUnder({ sheet, i });
  if (!alignment) return undefined;
  const width = alignment.spans.length;
  const columns = data.map((row) => alignment.columnOver(row, place)).sort((x, y) => x - y);
  const median = columns[columns.length >> 1] ?? -1;
  const isRuled = after > sheet.rows[i].last;
  const column = isRuled && place < width ? place : median;
  if (width < 2 || column < 0) return undefined;
  if (!isRuled && SENTENCE.test(sheet.rows[i].text)) return undefined;
  const reading = tableReading(sheet, i + 1, { place: column, width, alignment, rule });
  return { ...reading, after, mayBeEmpty: true };
}

/** The header is a row with dashes under it, unless data come before that; or else the row above the data. */
function underAnyHeader(sheet: Sheet, firstData: number, place: number): Reading | undefined {
  const ruled = sheet.rows
    .slice(0, MAX_TITLES)
    .findIndex(({ below }) => DASHES_IN_COLUMNS.test(below?.text ?? ''));
  if (ruled >= 0 && (firstData < 0 || ruled <= firstData))
    return alignedByNumber(sheet, ruled + 1, place);
  return firstData > 0 ? alignedByNumber(sheet, firstData, place) : undefined;
}

/** With no header, 2,000 above 4,050 is as likely to be one column as two, and so is refused. */
function refusalIfGrouped(data: Row[], separator: string): Reading | undefined {
  const padded = data.find(({ cells }) => ZERO_PADDED_GROUP.test(cells[1]));
  const couldBeOneSum = ({ text }: Row): boolean =>
    isGrouped(text) && ENDS_IN_EVEN_DIGIT.test(text);
  if (!padded || !data.every(couldBeOneSum)) return undefined;
  const advice = `add ${delimiterOption(separator)} for the columns`;
  return refusal(padded.number, ambiguous(padded.text.trim(), advice));
}

export function columnByNumber(sheet: Sheet): Reading | undefined {
  const { rows, separator, hints } = sheet;
  const place = hints.column;
  if (typeof place !== 'number') return undefined;
  const { start: firstData, whole: firstInteger } = startOfColumn(sheet, place);
  const aligned = underAnyHeader(sheet, firstData, place);
  if (aligned) return aligned;

  // If no row is data, the sums can still be in lines that start with #, which a sheet leaves out.
  const hasData = firstData >= 0;
  const start = hasData ? firstData : Math.min(rows.length, MAX_TITLES);
  if (hasData && !isTableFrom(sheet, start)) return undefined;

  const headerWidth = separator === SPACES ? 0 : filled(rows[start - 1]?.cells ?? []);
  const rowWidth = rows[Math.max(firstInteger, start)]?.cells.length ?? place + 1;
  const allowsAnyWidth = hints.delimiter !== undefined || (!hasData && separator !== SPACES);
  const width = allowsAnyWidth ? Infinity : Math.max(headerWidth, rowWidth);
  if (!allowsAnyWidth && headerWidth < width) {
    const refused = refusalIfGrouped(rows.slice(start), separator);
    if (refused) return refused;
  }

  // A space after the separator would show a sentence.
  const isHeaderAlone =
    rows.length === 1 &&
    headerWidth > Math.max(place, 1) &&
    !rows[0].text.includes(`${separator} `);
  const reading = tableReading(sheet, start, { place, width });
  return { ...reading, mayBeEmpty: rows.length === 0 || isHeaderAlone };
}
