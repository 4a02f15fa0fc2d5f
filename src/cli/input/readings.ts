// Every way in which an input can be read. `sniff.ts` tries those that fit a sample, and keeps the best.
//
// Each example holds the sums 100 and 200. A reading is sure of a plain list, of a column named N and
// of what the options name. Any other makes a guess, which a note then shows. Sure or not, it is
// then held to `account.ts`.

import * as headed from './header-readings.js';
import * as json from './json-readings.js';
import { listReading } from './list.js';
import * as numbered from './numbered-readings.js';
import type { Reading } from './reader.js';
import * as unnamed from './unnamed-readings.js';

export interface Kind<Find> {
  /** What a note calls it. */
  name: string;
  example: string;
  sureness: 'sure' | 'sure if named N' | 'a guess';
  /** Whether it passes over labels of rows. A note then says so, unless the column is named N. */
  dropsRowLabels?: boolean;
  find: Find;
}

/** Gives nothing if the input does not have the form of its kind. */
export type Finder<View, Found = Reading> = (view: View) => Found | undefined;

export const READINGS = {
  /** For JSON, the first of these that fits. */
  json: [
    {
      name: 'empty JSON',
      example: '[]',
      sureness: 'sure',
      find: json.nothingInside,
    },
    {
      name: 'an array of records',
      example: '[{"N": 100}, {"N": 200}]',
      sureness: 'sure if named N',
      find: json.arrayOfRecords,
    },
    {
      name: 'a record a line',
      example: '{"N": 100}\n{"N": 200}',
      sureness: 'sure if named N',
      find: json.recordALine,
    },
    {
      name: 'one record, and not those inside it',
      example: '{"N": 100, "last": {"N": 98}}',
      sureness: 'a guess',
      find: json.besideNestedN,
    },
    {
      name: 'a field of an object',
      example: '{"g": [6, 12], "N": [100, 200]}',
      sureness: 'sure if named N',
      find: json.namedField,
    },
    {
      name: 'data beside the names of columns',
      example: '{"columns": ["N"], "data": [[100], [200]]}',
      sureness: 'sure if named N',
      find: json.dataWithColumns,
    },
    {
      name: 'records inside an object',
      example: '{"rows": [{"N": 100}, {"N": 200}]}',
      sureness: 'sure if named N',
      find: json.wrappedRecords,
    },
    {
      name: 'records whose keys are row labels',
      example: '{"0": {"N": 100}, "1": {"N": 200}}',
      sureness: 'sure if named N',
      dropsRowLabels: true,
      find: json.recordsByLabel,
    },
    {
      name: 'values whose keys are row labels',
      example: '{"0": 100, "1": 200}',
      sureness: 'a guess',
      dropsRowLabels: true,
      find: json.valuesByLabel,
    },
    {
      name: 'an object around an empty table',
      example: '{"count": 0, "rows": []}',
      sureness: 'sure',
      find: json.wrappedNothing,
    },
    {
      name: 'the only field of an object',
      example: '{"sums": [100, 200]}',
      sureness: 'sure if named N',
      find: json.onlyField,
    },
  ] satisfies Kind<Finder<json.Json, json.Way>>[],
  /** For any other text that opens a bracket. */
  bracket: [
    {
      name: 'a list in brackets',
      example: 'Ns = [100, 200]',
      sureness: 'sure',
      find: listReading,
    },
  ] satisfies Kind<unknown>[],
  /** Then, for each separator and each row near the top: this one, or else all of the next that fit. */
  aligned: [
    {
      name: 'an aligned table',
      example: 'run id  N\n1       100\n2       200',
      sureness: 'sure if named N',
      find: headed.alignedTable,
    },
  ] satisfies Kind<Finder<headed.Header>>[],
  header: [
    {
      name: 'a table with quoted row names',
      example: '"N"\n"1" 100\n"2" 200',
      sureness: 'sure if named N',
      find: headed.afterQuotedNames,
    },
    {
      name: 'a table whose rows begin with names',
      example: 'N;g\n1;100;6\n2;200;12',
      sureness: 'a guess',
      find: headed.afterBareNames,
    },
    {
      name: 'a table with a header',
      example: 'g,N\n6,100\n12,200',
      sureness: 'sure if named N',
      find: headed.namedColumn,
    },
    {
      name: 'one column beside row labels',
      example: ',sum\n0,100\n1,200',
      sureness: 'a guess',
      dropsRowLabels: true,
      find: headed.besideLabels,
    },
  ] satisfies Kind<Finder<headed.Header>>[],
  /** With --column as a number. */
  numbered: [
    {
      name: 'a column by its number',
      example: '1,100\n2,200',
      sureness: 'sure',
      find: numbered.columnByNumber,
    },
  ] satisfies Kind<unknown>[],
  /** Where no header fits, or the separator is blanks: the first of these that fits. */
  unnamed: [
    {
      name: 'a table under a comment',
      example: '# N,g\n100,6\n200,12',
      sureness: 'sure if named N',
      find: unnamed.underComment,
    },
    {
      name: 'one sum a line',
      example: '100\n200',
      sureness: 'sure',
      find: unnamed.onlyColumn,
    },
    {
      name: 'a list with no brackets',
      example: '100, 200',
      sureness: 'sure',
      find: unnamed.bareList,
    },
  ] satisfies Kind<Finder<unnamed.Unnamed>>[],
};
