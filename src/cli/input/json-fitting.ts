// Finds how to read a sample that begins as JSON: by the first shape in `readings.ts` that fits it.

import { quoted } from '../../text/number.js';
import { placeOf, UnnamedColumn } from './column.js';
import { ofKind } from './guess.js';
import { asKeyedBySums, checkLabels, checkNesting, hasSumsBeside } from './json-checks.js';
import { isContainer, type Outlined, outlineOf, valuesAlong } from './json-outline.js';
import type { Json, Way } from './json-readings.js';
import { jsonReader } from './json.js';
import { STARTS_WITH_INTEGER } from './patterns.js';
import { type Hints, type Line, type Reading, refusal } from './reader.js';
import { type Kind, READINGS } from './readings.js';
import type { Sample } from './sample.js';

/** An object whose keys are still numbers after this many is a table with labelled rows. */
const KEYS_THAT_SHOW_LABELS = 1000;

export interface JsonReading extends Reading {
  /** Whether the sample is JSON throughout, and whether no later key can change the reading. */
  isJson: boolean;
  isSettled: boolean;
}

/** In an object that is still open, a later key could be the one wanted, unless its keys label rows. */
function mayGetMoreKeys({ root, isAlone, isClosed }: Outlined): boolean {
  if (!isAlone || isClosed || !root.keys) return false;
  return !STARTS_WITH_INTEGER.test(root.keys[KEYS_THAT_SHOW_LABELS - 1] ?? '');
}

function firstThatFits(json: Json): { kind: Kind<unknown>; way: Way } | undefined {
  for (const kind of READINGS.json) {
    const way = kind.find(json);
    if (way) return { kind, way };
  }
  return undefined;
}

/** Whether it leads to what --column names, or else to a field N. */
function isWanted({ wanted }: Json, { column }: Way): boolean {
  return typeof wanted === 'number' || column?.name === (wanted ?? 'N');
}

/** If it leads only to a lone number, records could still follow that. */
function leadsToTable({ root }: Json, { route }: Way): boolean {
  return route.length > 1 || isContainer(valuesAlong(root, route)[0]);
}

function readingAlong(json: Json, { route, column }: Way, first: Line, titles: Line[]): Reading {
  // A record whose own field is read can be the first of many lines. Any other JSON must stand alone.
  const mayRepeat = route.length === 1 && route[0] !== 'data';
  return {
    after: first.number - 1,
    titles,
    hasHeader: placeOf(column?.among ?? [], json.wanted) >= 0,
    isNamed: column?.name === 'N' && !hasSumsBeside(json, route),
    mayBeEmpty: true,
    column,
    remedy: `as JSON, from ${quoted(first.text)}`,
    open: (sink) => jsonReader(route, json.isAlone && !mayRepeat, sink),
  };
}

/** What holds while no shape fits: the field that --column names may still come. */
function fallback(json: Json, first: Line, titles: Line[], isAll: boolean): Reading {
  if (typeof json.wanted === 'string')
    return readingAlong(json, { route: [json.wanted] }, first, titles);
  const why = isAll
    ? 'the input ends before its JSON is complete'
    : 'the JSON goes on for over 64 MB with no field N; name the field with --column';
  return refusal(first.number, new RangeError(why));
}

/** The reading of the sample as JSON, from its line with this index. */
export function asJson(sample: Sample, index: number, titles: Line[], hints: Hints): JsonReading {
  const first = sample.lines[index];
  const outlined = outlineOf(sample.from(index));
  const { root, isAlone, fault } = outlined;
  const json = { root, isAlone, wanted: hints.column };
  let isSettled = !mayGetMoreKeys(outlined);
  let reading = fallback(json, first, titles, sample.isAll);
  try {
    const found = firstThatFits(json);
    if (found) {
      const { kind, way } = found;
      if (isWanted(json, way) && leadsToTable(json, way)) isSettled = true;
      checkLabels(json, way);
      checkNesting(json, way);
      if (isSettled || isWanted(json, way))
        reading = ofKind(kind, readingAlong(json, way, first, titles), hints);
    }
  } catch (error) {
    // Until the reading is settled, more of the input may answer the objection.
    const better = error instanceof UnnamedColumn ? asKeyedBySums(json) : undefined;
    if (isSettled || sample.isAll || fault)
      reading = refusal(first.number, fault ?? better ?? error);
  }
  if (fault && !reading.kind) reading = refusal(fault.line, fault);
  return { ...reading, isJson: fault === undefined, isSettled };
}
