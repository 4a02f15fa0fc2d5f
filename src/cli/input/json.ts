// Reads JSON and JSON Lines in the file's order and in bounded memory. Numbers stay text until they
// are known to be sums, so none is rounded.

import { type Many, none } from 'stream-chain/defs.js';
import { jsonParser, type Token } from 'stream-json/core/parser.js';
import { quoted } from '../../text/number.js';
import { parseSum } from './cell.js';
import { ZERO_DECIMALS } from './patterns.js';
import { isComment, type Line, type Reader, type Sink } from './reader.js';

const MAX_DEPTH = 10_000;
/** A string, which is passed over, or one of Python's words for floats. It captures the string's end. */
const STRING_OR_FLOAT = /"[^"\\]*(?:\\.[^"\\]*)*("|$)|-?Infinity|NaN/g;

/** An array or an object that is open, and the key of the member that is being read. */
export interface Container {
  isArray: boolean;
  key: string;
  members: number;
  /** For whoever listens: how many of them were wanted. */
  taken: number;
}

/** Is told of each value as it begins, with the containers that it lies in. */
export interface Listener {
  value(path: Container[], scalar: string | undefined, kind: Token['name']): void;
  close(path: Container[], closed: Container): void;
}

export class JsonScanner implements Reader {
  readonly path: Container[] = [];
  private readonly parse = jsonParser({
    jsonStreaming: true,
    streamValues: false,
    maxPackedLength: 1 << 26,
    maxDepth: MAX_DEPTH,
  });
  private isMidLine = false;
  private isMidString = false;

  constructor(private readonly listener: Listener) {}

  read({ text, isCut }: Line): void {
    if (this.isMidLine || !isComment(text)) this.scan(this.withFloatsQuoted(text, isCut), text);
    this.isMidLine = isCut;
  }

  /** Python writes NaN and Infinity, which JSON lacks. A line that is cut can end inside a string. */
  private withFloatsQuoted(text: string, isCut: boolean): string {
    const ending = isCut ? '' : '\n';
    if (!isCut && !this.isMidLine && !/NaN|Infinity/.test(text)) return text + ending;
    const opening = this.isMidString ? '"' : '';
    this.isMidString = false;
    const patched = (opening + text).replace(STRING_OR_FLOAT, (match, close?: string) => {
      this.isMidString = close === '' && isCut;
      return close === undefined ? `"${match}"` : match;
    });
    return patched.slice(opening.length) + ending;
  }

  end(): void {
    if (this.path.length > 0) throw new RangeError('the input ends before its JSON is complete');
    this.scan(none);
  }

  private scan(text: string | typeof none, asWritten?: string): void {
    let tokens;
    try {
      tokens = (this.parse(text as string) as Partial<Many<Token>>).values ?? [];
    } catch (cause) {
      const what = asWritten === undefined ? 'the end' : quoted(asWritten.trim());
      const limit = 'the JSON is nested over 10,000 deep, or has a value of over 64 MB';
      throw new RangeError(cause instanceof RangeError ? limit : `${what} is not JSON`, { cause });
    }
    const { path, listener } = this;
    for (const token of tokens) {
      const parent = path[path.length - 1] as Container | undefined;
      if (token.name === 'keyValue') (parent as Container).key = token.value;
      else if (token.name === 'endArray' || token.name === 'endObject') {
        const closed = path.pop() as Container;
        listener.close(path, closed);
      } else {
        const scalar = 'value' in token ? String(token.value) : undefined;
        if (parent) parent.members++;
        else if (scalar !== undefined)
          throw new RangeError(`${quoted(scalar)} stands outside the JSON records`);
        const tidied = token.name === 'numberValue' ? scalar?.replace(ZERO_DECIMALS, '') : scalar;
        listener.value(path, tidied, token.name);
        if (scalar !== undefined) continue;
        path.push({ isArray: token.name === 'startArray', key: '', members: 0, taken: 0 });
      }
    }
  }
}

/** The way to the sums: at each level a key, a place in an array, or every member. */
export const EVERY = Symbol();
export type Route = (string | number | typeof EVERY)[];

/** At the end of the route is a sum, or a column of them. `isAlone` allows no second record. */
export function jsonReader(route: Route, isAlone: boolean, sink: Sink): Reader {
  let records = 0;
  let isEmpty = false;
  function isOnRoute(path: Container[]): boolean {
    for (let depth = 0; depth < Math.min(path.length, route.length); depth++) {
      const step = route[depth];
      const { isArray, key, members } = path[depth];
      if (step !== EVERY && step !== (isArray ? members - 1 : key)) return false;
    }
    return true;
  }
  function beginRecord(): void {
    records++;
    if (records > 1 && isAlone) throw new RangeError('more follows the end of the JSON');
    if (isEmpty) throw new RangeError('the value for N is empty in the record above');
  }
  const tableDepth = route.includes(EVERY) ? route.indexOf(EVERY) : route.length;
  return new JsonScanner({
    value(path, scalar, kind) {
      const parent = path[path.length - 1] as Container | undefined;
      if (!parent) return beginRecord();
      if (!isOnRoute(path)) return;
      const step = route[path.length - 1];
      parent.taken++;
      if (parent.taken > 1 && typeof step === 'string')
        throw new RangeError(`the record has two fields named ${quoted(step)}`);
      if (parent.taken > 1 && path.length > route.length + 1)
        throw new RangeError('there are several values where one N should be');
      if (scalar === undefined) return;
      if (path.length < route.length && !parent.isArray)
        throw new RangeError(`${quoted(scalar)} stands where a record should`);
      if (kind === 'numberValue') sink.take(parseSum(scalar, sink, 'decimals'), scalar);
      else sink.takeCell(scalar);
    },
    close(path, { taken }) {
      if (taken > 0 || !isOnRoute(path)) return;
      const step = route[path.length];
      // The table itself may be empty, but no row of it.
      if (path.length === tableDepth && records === 1) {
        isEmpty = true;
        return;
      }
      if (typeof step === 'string') throw new RangeError(`the record has no field ${quoted(step)}`);
      throw new RangeError(
        typeof step === 'number' ? `the row has no column ${step + 1}` : 'the value for N is empty',
      );
    },
  });
}
