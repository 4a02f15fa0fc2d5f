// Finds the way to the sums in JSON, from an outline of its first record.

import { quoted } from '../../text/number.js';
import { noSuchColumn, noteChoice, placeOf } from './column.js';
import { EVERY, jsonReader, JsonScanner, type Route } from './json.js';
import { type Hints, type Line, type Reading, refusal } from './reader.js';

/** A value, with the first members of each container. */
interface Outline {
  text?: string;
  keys?: string[];
  members: Outline[];
}

/** Enough to hold every column of a record. */
const MEMBERS = [100_000, 1000, 1000, 10];

const isRecord = (value?: Outline): value is Outline =>
  value !== undefined && value.text === undefined;
/** pandas labels its rows by numbers or dates, unless it is told otherwise. */
const isNumbered = ({ keys }: Outline): boolean => keys?.every((key) => /^-?\d/.test(key)) ?? false;

function routeOf(root: Outline, isAlone: boolean, wanted: Hints['column'], names: string[]): Route {
  function column({ keys, members }: Outline, given = keys ?? [], more = ''): Route[number] {
    const named = placeOf(given, wanted);
    const place =
      typeof wanted === 'number'
        ? wanted
        : wanted === undefined && members.length === 1
          ? 0
          : named;
    if (place < 0 || place >= members.length)
      throw noSuchColumn(given, members.length, wanted, more);
    names.push(...given);
    // A row that must have one cell is read as a column of its own, which allows no more.
    return keys?.[place] ?? (given.length === 0 && wanted === undefined ? EVERY : place);
  }
  function rows({ members: [first] }: Outline, given?: string[]): Route {
    if (!isRecord(first)) return [];
    const step = column(first, given);
    return step === EVERY ? [] : [EVERY, step];
  }
  const hasN = (value?: Outline): boolean => placeOf(value?.keys ?? [], wanted) >= 0;
  const { keys, members } = root;
  if (keys === undefined) return isRecord(members[0]) ? rows(root) : [column(root)];
  const named = keys[placeOf(keys, wanted)] as string | undefined;
  if (!isAlone || (named && named !== 'n')) return [column(root)];

  // pandas' orients `split` and `table`.
  const [data, columns, index, schema] = ['data', 'columns', 'index', 'schema'].map(
    (key) => members[keys.indexOf(key)] as Outline | undefined,
  );
  if (isRecord(data) && !data.keys && (columns || schema || (index && keys.includes('name')))) {
    const [label, ...fields] = data.members[0]?.keys ?? [];
    if (label === 'index' && fields.length === 1 && wanted === undefined)
      return ['data', EVERY, fields[0]];
    return [
      'data',
      ...rows(
        data,
        columns?.members.map(({ text = '' }) => text),
      ),
    ];
  }
  // An object such as { "rows": [{ … }] } only wraps the records.
  const wrappers = keys.filter((_, i) => {
    const [first] = members[i].keys ? [] : members[i].members;
    return isRecord(first) && (keys.length === 1 || hasN(first));
  });
  if (wrappers.length === 1) return [wrappers[0], ...rows(members[keys.indexOf(wrappers[0])])];
  // The orient `index` has the labels of the rows outside, and `columns` has them inside.
  const [first] = members;
  const isLone = wanted === undefined && members.every((member) => member.members.length === 1);
  const isByIndex = isNumbered(root) && first?.keys && (isLone || !isNumbered(first));
  if (first?.keys?.includes('N') || (!named && (hasN(first) || isByIndex))) return rows(root);
  const isFlat = !members.some(isRecord);
  if (isFlat && !named && isNumbered(root) && (wanted ?? 0) === 0) return [];
  return [
    column(
      root,
      keys,
      isFlat ? " if this is one record, or save a Series with orient='records'" : '',
    ),
  ];
}

export interface JsonReading extends Reading {
  /** Whether the sample is JSON throughout, and whether no later key can change the route. */
  isJson: boolean;
  isSure: boolean;
}

/** The reading of the lines as JSON. `titles` stand above them. */
export function readingAsJson(lines: Line[], titles: Line[], { column }: Hints): JsonReading {
  const top: Outline = { members: [] };
  const open: (Outline | undefined)[] = [top];
  const scanner = new JsonScanner({
    value(path, text) {
      const [depth, parent] = [path.length, open[path.length]];
      const isKept =
        parent && parent.members.length < (depth === 0 ? 2 : (MEMBERS[depth - 1] ?? 0));
      open[depth + 1] = isKept ? { text, members: [] } : undefined;
      if (isKept) parent.members.push(open[depth + 1] as Outline);
      if (isKept && path.at(-1)?.isArray === false) (parent.keys ??= []).push(path[depth - 1].key);
    },
    close: () => undefined,
  });
  let [number, fault] = [lines[0].number, undefined as Reading | undefined];
  try {
    for (const line of lines) {
      number = line.number;
      scanner.read(line);
    }
    if (scanner.path.length === 0) scanner.end();
  } catch (error) {
    fault = refusal(number, error);
  }
  const [root = top, second] = top.members;
  const isJson = fault === undefined;
  const reading = (route: Route, names: string[]): Reading => ({
    after: lines[0].number - 1,
    titles,
    hasHeader: placeOf(names, column) >= 0,
    remedy: `as JSON, from ${quoted(lines[0].text)}`,
    open(sink) {
      noteChoice(names, column, sink);
      return jsonReader(route, !second && (route.length !== 1 || route[0] === 'data'), sink);
    },
  });
  // Of an object that is still open, a later key could be the one wanted.
  let isSure =
    second !== undefined ||
    scanner.path.length === 0 ||
    !root.keys ||
    (root.members.length >= 1000 && isNumbered(root));
  try {
    if (!root.keys && !isRecord(root.members[0]) && !second && column !== undefined)
      throw new RangeError('the input is a list, so leave out --column');
    const names: string[] = [];
    const route = routeOf(root, !second, column, names);
    isSure ||= typeof column === 'number' || names[placeOf(names, column)] === (column ?? 'N');
    if (isSure) return { ...reading(route, names), isJson, isSure };
  } catch (error) {
    if (isSure || fault) return { ...(fault ?? refusal(lines[0].number, error)), isJson, isSure };
  }
  const late = new RangeError(
    'the JSON stops or goes on for 64 MB with no field N; name the field with --column',
  );
  return {
    ...(fault ?? (typeof column === 'string' ? reading([column], []) : refusal(number, late))),
    isJson,
    isSure,
  };
}
