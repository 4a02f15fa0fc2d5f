// The start of a JSON text as a small tree, from which its shape is judged.

import { EVERY, JsonScanner, type Route } from './json.js';
import { EarlierFault, type Line } from './reader.js';

const IDENTIFIER = /^[a-z_]\w*$/i;

/** A scalar has its `text`. A container has its first `members`, and an object their `keys`. */
export interface Outline {
  text?: string;
  keys?: string[];
  members: Outline[];
}

/** How many members are kept at each depth: every column of a record, and enough to show nesting. */
const MEMBERS = [2, 100_000, 1000, 1000, 10, 4, 4, 4, 4];

export interface Outlined {
  root: Outline;
  /** Whether no second record has begun, and whether the last has ended. */
  isAlone: boolean;
  isClosed: boolean;
  fault?: EarlierFault;
}

export function outlineOf(lines: Iterable<Line>): Outlined {
  const top: Outline = { members: [] };
  const open: (Outline | undefined)[] = [top];
  const scanner = new JsonScanner({
    value(path, text) {
      const depth = path.length;
      const parent = open[depth];
      if (!parent || parent.members.length >= (MEMBERS[depth] ?? 0)) {
        open[depth + 1] = undefined;
        return;
      }
      const member: Outline = { text, members: [] };
      open[depth + 1] = member;
      parent.members.push(member);
      if (path.at(-1)?.isArray === false) {
        parent.keys ??= [];
        parent.keys.push(path[depth - 1].key);
      }
    },
    close: () => undefined,
  });
  let number = 0;
  let fault: EarlierFault | undefined;
  try {
    for (const line of lines) {
      number = line.number;
      scanner.read(line);
    }
    if (scanner.path.length === 0) scanner.end();
  } catch (error) {
    fault = new EarlierFault(number, (error as Error).message);
  }
  const [root = top, second] = top.members;
  return { root, isAlone: second === undefined, isClosed: scanner.path.length === 0, fault };
}

export const isContainer = (value?: Outline): value is Outline =>
  value !== undefined && value.text === undefined;

export function memberOf({ keys = [], members }: Outline, key: string): Outline | undefined {
  return members[keys.indexOf(key)];
}

function membersAt(value: Outline, step: Route[number]): Outline[] {
  if (step === EVERY) return value.members;
  const member = typeof step === 'number' ? value.members[step] : memberOf(value, step);
  return member ? [member] : [];
}

/** The values at the end of a route. */
export function valuesAlong(root: Outline, route: Route): Outline[] {
  let values = [root];
  for (const step of route) values = values.flatMap((value) => membersAt(value, step));
  return values;
}

/** The texts at the end of a route, where each is a scalar or a column of them. */
export function textsAlong(root: Outline, route: Route): string[] {
  return valuesAlong(root, route).flatMap(
    (value) => value.text ?? value.members.map(({ text }) => text ?? ''),
  );
}

function jqStep(key: string): string {
  return IDENTIFIER.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** The way to the first field N below the top, as jq writes it. */
export function pathToN({ keys, members }: Outline, isTop = true): string | undefined {
  if (!isTop && keys?.includes('N')) return '.N';
  for (const [i, member] of members.entries()) {
    const rest = pathToN(member, false);
    if (rest === undefined) continue;
    const step = keys === undefined ? '[]' : jqStep(keys[i]);
    return `${isTop && step[0] === '[' ? '.' : ''}${step}${rest}`;
  }
  return undefined;
}
