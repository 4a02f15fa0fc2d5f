// Reads JSON and JSON Lines a record at a time. Numbers are kept as text, so none is rounded.

import { quoted } from '../../text/number.js';
import { parseSum } from './cell.js';
import { chooseColumn, type Wanted } from './column.js';
import { isComment, type Reader, type Take } from './reader.js';

export interface Json {
  /** The records are the elements of one array, or follow each other. */
  kind: 'json' | 'json-lines';
}

type Value = string | boolean | null | Value[] | { [name: string]: Value };

const MAX_RECORD = 1 << 26;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;

function parse(text: string): Value {
  const asText = (match: string, number?: string): string =>
    number ? `"${number.replace(/\.0+$/, '')}"` : match;
  try {
    return JSON.parse(text.replace(STRING_OR_NUMBER, asText)) as Value;
  } catch (cause) {
    throw new RangeError(`${quoted(text.trim())} is not JSON`, { cause });
  }
}

export class JsonReader implements Reader {
  private pending = '';
  private depth = 0;
  private inString = false;
  private records = 0;
  /** Chosen by the first record, so that a later one that lacks it is refused. */
  private field: string | undefined;

  constructor(
    private readonly isArray: boolean,
    private readonly wanted: Wanted,
    private readonly take: Take,
  ) {}

  read(text: string, isCut: boolean): void {
    if (this.depth === 0 && isComment(text)) return;
    let start = 0;
    for (let i = 0; i < text.length; i++) {
      const character = text[i];
      if (character === '"') this.inString = !this.inString;
      else if (this.inString) i += Number(character === '\\');
      else if (character === '[' || character === '{') {
        if (this.depth++ > 0 || !this.isArray) continue;
        if (this.records > 0) throw new RangeError('more follows the end of the JSON array');
        start = i + 1;
      } else if (character === ']' || character === '}') {
        if (--this.depth > 0) continue;
        this.finishRecord(text.slice(start, this.isArray ? i : i + 1));
        start = i + 1;
      } else if (character === ',' && this.depth === 1 && this.isArray) {
        this.finishRecord(text.slice(start, i));
        start = i + 1;
      }
    }
    this.pending += text.slice(start) + (isCut ? '' : '\n');
    if (this.pending.length > MAX_RECORD)
      throw new RangeError('a JSON record is over 64 MB long; use JSON Lines');
    if (this.depth === 0 && !isCut) this.end();
  }

  end(): void {
    if (this.depth !== 0) throw new RangeError('the input ends before its JSON is complete');
    if (this.pending.trim() !== '')
      throw new RangeError(`${quoted(this.pending.trim())} stands outside the JSON records`);
    this.pending = '';
  }

  private finishRecord(rest: string): void {
    const text = this.pending + rest;
    this.pending = '';
    this.records++;
    this.takeRecord(parse(text), text);
  }

  private takeRecord(record: Value, text: string): void {
    if (typeof record !== 'object' || record === null) return this.take(parseSum(String(record)));
    const names = Object.keys(record);
    if (Array.isArray(record)) {
      const cell = record[chooseColumn([], record.length, this.wanted)];
      return this.takeRecord(cell ?? '', text);
    }
    if (this.field === undefined) {
      // An object such as { "rows": [{ … }] } only wraps the records.
      const only = record[names[0]];
      if (names.length === 1 && Array.isArray(only) && typeof only[0] === 'object')
        return only.forEach((inner) => this.takeRecord(inner, ''));
      this.field = names[chooseColumn(names, names.length, this.wanted)];
    }
    if (this.field === undefined || !Object.hasOwn(record, this.field))
      throw new RangeError(`the record has no field ${quoted(this.field ?? 'for N')}`);
    const key = `"${this.field}":`;
    if (text.indexOf(key) !== text.lastIndexOf(key) && text.lastIndexOf('{') === text.indexOf('{'))
      throw new RangeError(`the record has two fields named ${quoted(this.field)}`);
    // pandas and R can put a whole column in one field.
    const value = record[this.field];
    for (const cell of typeof value === 'object' && value !== null ? Object.values(value) : [value])
      this.takeRecord(cell, '');
  }
}
