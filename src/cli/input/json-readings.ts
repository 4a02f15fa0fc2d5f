// The shapes in which JSON can hold sums. Each exported function is given the outline of the JSON, and
// returns the way to its sums, or nothing if it has another shape. `readings.ts` has them in order, with
// an example of each.

import { quoted } from '../../text/number.js';
import { isSum } from './cell.js';
import { noSuchColumn, placeOf } from './column.js';
import {
  isContainer,
  memberOf,
  type Outline,
  pathToN,
  textsAlong,
  valuesAlong,
} from './json-outline.js';
import { EVERY, type Route } from './json.js';
import { STARTS_WITH_INTEGER } from './patterns.js';
import { type Hints, type Reading, twoReadings } from './reader.js';

export interface Json {
  root: Outline;
  /** Whether no second record follows it, as one does in JSON Lines. */
  isAlone: boolean;
  /** What --column says. */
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
const textsIn = (array?: Outline): string[] | undefined =>
  array?.members.map(({ text = '' }) => text);
const keysAsLabels = ({ keys }: Outline): Way['labels'] => ({
  texts: keys,
  filter: 'keys_unsorted',
});
/** A way that begins inside this member. */
const within = (key: string, way: Way): Way => ({ ...way, route: [key, ...way.route] });

/**
 * The way to the wanted member of one record. `among` are the names of its members, which for a row
 * that is an array come from elsewhere. `more` is advice for the error, if it has no such member.
 */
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
  // A row with no names was taken for its lone cell. Reading all its cells makes a longer row an error.
  const isBareRow = among.length === 0 && wanted === undefined;
  const step = keys?.[place] ?? (isBareRow ? EVERY : place);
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

/** An object with a lone N, and records that have their own. The lone one could be only their number. */
export function besideNestedN(json: Json): Way | undefined {
  const { root, wanted } = json;
  const key = keyOfN(json);
  if (key === undefined || isContainer(memberOf(root, key)) || !pathToN(root)) return undefined;
  const way = fieldOf(root, wanted);
  const own = textsAlong(root, way.route);
  for (const wrapper of wrappersOf(root, wanted)) {
    const records = memberOf(root, wrapper) as Outline;
    const { route } = within(wrapper, fieldOfEach(records, wanted));
    const sums = textsAlong(root, route);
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
  const data = memberOf(root, 'data');
  if (!isContainer(data) || data.keys) return undefined;
  const columns = memberOf(root, 'columns');
  const index = memberOf(root, 'index');
  const name = memberOf(root, 'name');
  const isFrame = columns !== undefined || memberOf(root, 'schema') !== undefined;
  const isSeries = index !== undefined && name !== undefined;
  if (!isFrame && !isSeries) return undefined;
  // In the orient `table`, each record begins with its label. A lone field after that is the only column.
  const [label, ...among] = data.members[0]?.keys ?? [];
  if (label === 'index' && among.length === 1 && wanted === undefined)
    return { route: ['data', EVERY, among[0]], column: { name: among[0], among } };
  const way = fieldOfEach(data, wanted, textsIn(columns));
  return within('data', {
    column: { name: name?.text === 'N' ? 'N' : 'data', among: [] },
    labels: { texts: textsIn(index), filter: '.index' },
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
  // Records with a field N are enough. Any weaker sign counts only if no key of the object names N.
  const fits = first.keys?.includes('N') || (!keyOfN(json) && (hasN(first, wanted) || isByIndex));
  if (!fits) return undefined;
  return { ...fieldOfEach(root, wanted), labels: keysAsLabels(root) };
}

export function valuesByLabel(json: Json): Way | undefined {
  const { root, wanted } = json;
  if (root.members.some(isContainer) || keyOfN(json) || !isNumbered(root)) return undefined;
  // The values are its only column.
  if (wanted !== undefined && wanted !== 0) return undefined;
  return { route: [], labels: keysAsLabels(root) };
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
