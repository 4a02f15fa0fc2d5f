import { expect } from 'vitest';

const SHOWN = 80;

/** For texts so long that a diff would take minutes. A failure shows where they first differ. */
export function expectSameText(actual, expected) {
  if (actual === expected) return;
  let at = 0;
  while (at < actual.length && actual[at] === expected[at]) at++;
  const around = (text) => text.slice(Math.max(at - SHOWN, 0), at + SHOWN);
  expect(around(actual), `the text around character ${at}`).toBe(around(expected));
}
