// The shapes in which JSON can hold sums. `readings.ts` has them in order.

import { quoted } from '../../text/number.js';
import { isSum } from './cell.js';
import { noSuchColumn, placeOf } from './column.js';
import { isContainer, memberOf, type Outline, pathToN, valuesAlong } from './json-outline.js';
import { EVERY, type Route } from './json.js';
import { STARTS_WITH_INTEGER } from './patterns.js';
import { type Hints, type Reading, twoReadings } from './reader.js';

/** pandas writes a date as milliseconds since 1970. */
const TIMESTAMP = /^\d{9,10}000$/;

export interface Json {
  root: Outline;
  isAlone: boolean;
  wanted: Hints['column'];
}

/** Where a shape has its sums. */
export interface Way extends Pick<Reading, 'column'> {
  route: Route;
  /** What is taken for the labels of rows, and the filter by which jq lists them. */
  labels?: { texts: string[] | undefined; filter: string };
  /** Whether the labels are an array beside the data, and not its keys. */
  hasIndex?: boolean;
}

/** pandas labels its rows by numbers or dates, unless it is told otherwise. */
const isNumbered = ({ keys }: Outline): boolean =>
  keys?.every((key) => STARTS_WITH_INTEGER.test(key)) ?? false;
const hasN = (value: Outline | undefined, wanted: Json['wanted']): boolean =>
  placeOf(value?.keys ?? [], wanted) >= 0;
const within = (key: string, way: Way): Way => ({ ...way, route: [key, ...way.route] });

/** The wanted member of one record, whose members can be named from outside. */
function fieldOf(
  { keys, members }: Outline,
  wanted: Json['wanted'],
  among = keys ?? [],
  more = '',
): Way {
  const isLone = wanted === undefined && members.length === 1;
  let place = placeOf(among, wanted);
  if (typeof wanted === 'number') place = wanted;
  else if (isLone) place = 0;
  if (place < 0 || place >= members.length) throw noSuchColumn(among, members.length, wanted, more);
  // A row that must have one cell is read as a column of its own, which allows no more.
  const step = keys?.[place] ?? (among.length === 0 && wanted === undefined ? EVERY : place);
  return {
    route: [step],
    column: place < among.length ? { name: among[place], among } : undefined,
  };
}

/** That member of each record in a container. */
function fieldOfEach({ members: [first] }: Outline, wanted: Json['wanted'], among?: string[]): Way {
  if (!isContainer(first)) return { route: [] };
  const way = fieldOf(first, wanted, among);
  return { ...way, route: way.route[0] === EVERY ? [] : [EVERY, ...way.route] };
}

/** The key that names N in an object. */
function keyOfN({ root, wanted }: Json): string | undefined {
  const { keys = [], members } = root;
  const place = placeOf(keys, wanted);
  // A field N of the records comes before a lone n or 2n beside them.
  const isLesser = wanted === undefined && keys[place] !== 'N' && !isContainer(members[place]);
  const hasRecordsOfN = (value: Outline): boolean =>
    !value.keys && value.members[0]?.keys?.includes('N') === true;
  return isLesser && members.some(hasRecordsOfN) ? undefined : keys[place];
}

/** The keys whose values are arrays of records. Beside other keys, those must have a field N. */
function wrappersOf({ keys = [], members }: Outline, wanted: Json['wanted']): string[] {
  return keys.filter((_, i) => {
    const [first] = members[i].keys ? [] : members[i].members;
    return isContainer(first) && (keys.length === 1 || hasN(first, wanted));
  });
}

function textsAlong(root: Outline, route: Route): string[] {
  return valuesAlong(root, route).flatMap(
    (value) => value.text ?? value.members.map(({ text }) => text ?? ''),
  );
}

export function nothingInside({ root, isAlone }: Json): Way | undefined {
  return isAlone && root.members.length === 0 ? { route: [] } : undefined;
}

export function arrayOfRecords({ root, wanted }: Json): Way | undefined {
  return !root.keys && isContainer(root.members[0]) ? fieldOfEach(root, wanted) : undefined;
}

export function recordALine({ root, isAlone, wanted }: Json): Way | undefined {
  if (isAlone && !root.keys && wanted !== undefined)
    throw new RangeError('the input is a list, so leave out --column');
  return isAlone && root.keys ? undefined : fieldOf(root, wanted);
}

/** A lone N can as well be the number of the records beside it. */
export function besideNestedN(json: Json): Way | undefined {
  const { root, wanted } = json;
  const key = keyOfN(json);
  if (key === undefined || isContainer(memberOf(root, key)) || !pathToN(root)) return undefined;
  const way = fieldOf(root, wanted);
  const own = textsAlong(root, way.route);
  for (const wrapper of wrappersOf(root, wanted)) {
    const sums = textsAlong(
      root,
      within(wrapper, fieldOfEach(memberOf(root, wrapper) as Outline, wanted)).route,
    );
    if (!sums.every((text) => isSum(text)) || sums.join() === own.join()) continue;
    throw twoReadings(
      { sums, remedy: `with --column ${quoted(wrapper)}` },
      {
        sums: own.filter((text) => isSum(text)),
        remedy: `with --column ${(root.keys ?? []).indexOf(key) + 1}`,
      },
    );
  }
  return key === 'n' ? undefined : way;
}

export function namedField(json: Json): Way | undefined {
  const key = keyOfN(json);
  if (key === undefined || key === 'n') return undefined;
  const value = memberOf(json.root, key) as Outline;
  // The option can name the records, and not their field.
  const isWrapper = json.wanted !== undefined && !value.keys && hasN(value.members[0], undefined);
  return isWrapper ? within(key, fieldOfEach(value, undefined)) : fieldOf(json.root, json.wanted);
}

/** pandas' orients `split` and `table`. */
export function dataWithColumns({ root, wanted }: Json): Way | undefined {
  const [data, columns, index, schema, name] = ['data', 'columns', 'index', 'schema', 'name'].map(
    (key) => memberOf(root, key),
  );
  if (!isContainer(data) || data.keys || !(columns || schema || (index && name))) return undefined;
  const [label, ...among] = data.members[0]?.keys ?? [];
  if (label === 'index' && among.length === 1 && wanted === undefined)
    return { route: ['data', EVERY, among[0]], column: { name: among[0], among } };
  const way = fieldOfEach(
    data,
    wanted,
    columns?.members.map(({ text = '' }) => text),
  );
  return within('data', {
    column: name?.text === 'N' ? { name: 'N', among: [] } : { name: 'data', among: [] },
    labels: { texts: index?.members.map(({ text = '' }) => text), filter: '.index' },
    hasIndex: true,
    ...way,
  });
}

export function wrappedRecords({ root, wanted }: Json): Way | undefined {
  const [key, ...more] = wrappersOf(root, wanted);
  if (key === undefined || more.length > 0) return undefined;
  const way = fieldOfEach(memberOf(root, key) as Outline, wanted);
  return within(key, { ...way, column: way.column ?? { name: key, among: [] } });
}

/** pandas' orient `index`. Its orient `columns` has the labels inside. */
export function recordsByLabel(json: Json): Way | undefined {
  const { root, wanted } = json;
  const [first] = root.members;
  const isLone = wanted === undefined && root.members.every(({ members }) => members.length === 1);
  const isByIndex = isNumbered(root) && first.keys && (isLone || !isNumbered(first));
  const fits = first.keys?.includes('N') || (!keyOfN(json) && (hasN(first, wanted) || isByIndex));
  return fits
    ? { ...fieldOfEach(root, wanted), labels: { texts: root.keys, filter: 'keys_unsorted' } }
    : undefined;
}

export function valuesByLabel(json: Json): Way | undefined {
  const { root, wanted } = json;
  const fits =
    !root.members.some(isContainer) && !keyOfN(json) && isNumbered(root) && (wanted ?? 0) === 0;
  return fits ? { route: [], labels: { texts: root.keys, filter: 'keys_unsorted' } } : undefined;
}

/** As `{"count": 0, "rows": []}`. */
export function wrappedNothing(json: Json): Way | undefined {
  const { keys = [], members } = json.root;
  const containers = members.filter(isContainer);
  if (keyOfN(json) || containers.length === 0 || containers.some((one) => one.members.length > 0))
    return undefined;
  // Any other number could be a sum.
  if (members.some(({ text }) => isSum(text))) return undefined;
  return { route: [keys[members.indexOf(containers[0])]] };
}

export function onlyField({ root, wanted }: Json): Way {
  const advice = " if this is one record, or save a Series with orient='records'";
  const way = fieldOf(root, wanted, root.keys, root.members.some(isContainer) ? '' : advice);
  return {
    ...way,
    labels: { texts: valuesAlong(root, way.route)[0].keys, filter: '.[] | keys_unsorted' },
  };
}

function holdsASum({ text, members }: Outline): boolean {
  return isSum(text) || members.some(holdsASum);
}

function isListOfSums({ keys, members }: Outline): boolean {
  return !keys && members.length > 0 && members.every(({ text }) => isSum(text));
}

/** Whether a single record on the route has a list of sums beside its N, which may be only their count. */
export function hasSumsBeside({ root, isAlone }: Json, route: Route): boolean {
  if (!isAlone) return false;
  return route.some((step, depth) => {
    const [record, ...more] = valuesAlong(root, route.slice(0, depth));
    if (typeof step !== 'string' || !record || more.length > 0) return false;
    const own = memberOf(record, step);
    const others = record.members.filter((member) => member !== own && isContainer(member));
    return others.some(isContainer(own) ? isListOfSums : holdsASum);
  });
}

/** Throws if the keys that were taken for labels are valid sums too. pandas' dates are not meant so. */
export function checkLabels({ root, wanted }: Json, way: Way): void {
  const { route, column, hasIndex } = way;
  const labels = way.labels?.texts ?? [];
  const filter = way.labels?.filter;
  if (wanted !== undefined || column?.name === 'N' || labels.length === 0) return;
  if (!labels.every((label) => isSum(label) && !TIMESTAMP.test(label))) return;
  const values = textsAlong(root, route);
  throw twoReadings(
    { sums: labels, remedy: `if its labels are listed first, as jq '${filter}' does` },
    {
      sums: values.every((text) => isSum(text)) ? values : [],
      remedy: hasIndex ? "if its data are, as jq '.data' does" : 'with --column 1',
    },
  );
}

/** Throws if several values lie where the first N should be. */
export function checkNesting({ root }: Json, { route }: Way): void {
  let value = valuesAlong(root, route)[0]?.members[0] as Outline | undefined;
  while (value?.members.length === 1) value = value.members[0];
  if (!value?.members.length) return;
  const path = pathToN(root);
  throw new RangeError(
    `the JSON is nested too deeply to show where N is; list the sums first${path ? `, as jq '[${path}]' does` : ''}`,
  );
}
