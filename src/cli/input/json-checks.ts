// What can still be wrong with JSON once a shape has been found for it.

import { isSum } from './cell.js';
import {
  isContainer,
  memberOf,
  type Outline,
  pathToN,
  textsAlong,
  valuesAlong,
} from './json-outline.js';
import type { Json, Way } from './json-readings.js';
import type { Route } from './json.js';
import { SAVE_AS_CSV, someOf, twoReadings } from './reader.js';

/** pandas writes a date as milliseconds since 1970. */
const TIMESTAMP = /^\d{9,10}000$/;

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
    // Beside a column of sums only another list is a rival. Beside one number, any sum is.
    return others.some(isContainer(own) ? isListOfSums : holdsASum);
  });
}

function areSums(labels: string[] = []): boolean {
  return labels.length > 0 && labels.every((label) => isSum(label) && !TIMESTAMP.test(label));
}

/** Where no field is named N, an object whose keys are all sums is likely to be keyed by them. */
export function asKeyedBySums({ root }: Json): RangeError | undefined {
  const place = root.members.findIndex(({ keys }) => areSums(keys));
  const isTop = areSums(root.keys);
  if (!isTop && (place < 0 || !root.keys)) return undefined;
  const { keys = [] } = isTop ? root : root.members[place];
  const filter = isTop
    ? 'keys_unsorted'
    : `.[${JSON.stringify(root.keys?.[place])}] | keys_unsorted`;
  return new RangeError(
    `no field is named N, and the keys ${someOf(keys)} are valid sums; to count those, list them first, as jq '${filter}' does. If the sums are in a field, ${SAVE_AS_CSV}`,
  );
}

/** Throws if the keys that were taken for labels are valid sums too. pandas' dates are not meant so. */
export function checkLabels({ root, wanted }: Json, way: Way): void {
  const { route, column, hasIndex } = way;
  const labels = way.labels?.texts ?? [];
  const filter = way.labels?.filter;
  if (wanted !== undefined || column?.name === 'N' || !areSums(labels)) return;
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
  const how = path ? `, as jq '[${path}]' does` : '';
  throw new RangeError(
    `the JSON is nested too deeply to show where N is; list the sums first${how}`,
  );
}
